#include "model/formulations/contributions.hpp"

#include <algorithm>

#include "model/block_model.hpp"

namespace gridwright {

void declare_firm_bound(BlockBuilder& builder, int bus, const Expression& bound, Dimension dimension) {
  builder.model().coupling_terms.firm_bounds.push_back({builder.owner(), bus, bound, dimension});
}

Series available_power(const BlockBuilder& builder, const std::string& asset, int bus) {
  return builder.model().coupling_terms.firm_powers(asset, bus, 1).at(0).constant;
}

void declare_headroom(BlockBuilder& builder, int bus, const Expression& bound, Dimension dimension) {
  builder.model().coupling_terms.headroom.push_back({builder.owner(), bus, bound, dimension});
}

void declare_variable_output(BlockBuilder& builder, int bus, const Expression& output) {
  builder.model().coupling_terms.variable_outputs[bus] += output;
}

void draw_from(BlockBuilder& builder, const std::string& asset, int bus, const Expression& power) {
  builder.model().coupling_terms.dedicated_supply[{asset, bus}] += power;
}

Expression voltage_angle(BlockBuilder& builder, int bus) {
  // Only differences of angles matter, so there is no reference bus, and islands need no special care.
  BlockModel& model = builder.model();
  const auto [entry, is_new] = model.coupling_terms.voltage_angles.try_emplace(bus);
  if (is_new) entry->second = BlockBuilder(model, model.buses[bus].name, {}).signed_variable("angle");
  return entry->second;
}

void connect_to_market(BlockBuilder& builder, const Expression& sold, const Expression& room_up,
                       const Expression& room_down) {
  CouplingTerms::MarketConnection& market = builder.model().coupling_terms.market;
  market.sold += sold;
  market.room_up += room_up;
  market.room_down += room_down;
}

std::optional<HeldReserve> hold_reserve(BlockBuilder& builder) {
  const ReserveTerms* terms = builder.boundary().reserve;
  if (terms == nullptr || std::find(terms->assets.begin(), terms->assets.end(), builder.owner()) == terms->assets.end())
    return std::nullopt;
  HeldReserve held{builder.variable("reserve_up"), builder.variable("reserve_down"), terms->hours, terms->response};
  builder.report("reserve_up", held.up, Dimension::power, FlowRole::reserve_up);
  builder.report("reserve_down", held.down, Dimension::power, FlowRole::reserve_down);
  builder.model().coupling_terms.reserve_up += held.up;
  builder.model().coupling_terms.reserve_down += held.down;
  return held;
}

}  // namespace gridwright
