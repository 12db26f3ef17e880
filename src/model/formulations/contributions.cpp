#include "model/formulations/contributions.hpp"

#include <utility>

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

void declare_line_rating(BlockBuilder& builder, const Expression& rating) {
  builder.model().coupling_terms.line_ratings[builder.owner()] = rating;
}

void draw_reactive_power(BlockBuilder& builder, int bus, const Expression& power) {
  builder.model().flows.add({.owner = builder.owner(),
                             .name = "reactive",
                             .dimension = Dimension::reactive_power,
                             .role = FlowRole::reactive_load,
                             .bus = bus},
                            power);
}

void declare_connection(BlockBuilder& builder, GridConnection connection) {
  connection.place = builder.place();
  builder.model().coupling_terms.connections.emplace(builder.owner(), std::move(connection));
}

void share_connection(BlockBuilder& builder, const std::string& grid, const Expression& exported) {
  builder.model().coupling_terms.shared_exports[grid] += exported;
}

void sell_output(BlockBuilder& builder, OutputSale sale) {
  sale.owner = builder.owner();
  sale.place = builder.place();
  builder.model().coupling_terms.output_sales.push_back(std::move(sale));
}

}  // namespace gridwright
