#include "model/formulations/reserve.hpp"

#include <algorithm>

#include "model/block_model.hpp"

namespace gridwright {
namespace {

HeldReserve summed(const BlockBuilder& builder, const std::vector<ReservePair>& held) {
  const std::span<const ReserveProduct> products = builder.boundary().reserves;
  HeldReserve sum;
  for (std::size_t index = 0; index < products.size(); ++index) {
    const ReserveProduct& product = products[index];
    const auto& [up, down] = held[index];
    sum.power += held[index];
    sum.energy += {product.hours * up, product.hours * down};
    if (product.is_activated())
      sum.activated += {builder.cut(product.up_activation) * up, builder.cut(product.down_activation) * down};
    if (up.is_known()) continue;
    // A plant that ramps has to deliver the quicker products too within this one's time.
    HeldReserve::Response& response = sum.responses.emplace_back(HeldReserve::Response{product.response});
    for (std::size_t other = 0; other < products.size(); ++other) {
      if (products[other].response <= product.response) response.power += held[other];
    }
  }
  return sum;
}

}  // namespace

std::optional<HeldReserve> hold_reserve(BlockBuilder& builder) {
  const std::span<const ReserveProduct> products = builder.boundary().reserves;
  CouplingTerms& terms = builder.model().coupling_terms;
  terms.reserves.resize(products.size());
  std::vector<ReservePair> held(products.size());
  bool holds_any = false;
  for (std::size_t index = 0; index < products.size(); ++index) {
    const ReserveProduct& product = products[index];
    if (std::find(product.assets.begin(), product.assets.end(), builder.owner()) == product.assets.end()) continue;
    held[index] = {builder.variable(product.up_column()), builder.variable(product.down_column())};
    terms.reserves[index] += held[index];
    holds_any = true;
  }
  if (!holds_any) return std::nullopt;
  report_reserve(builder, held);
  HeldReserve sum = summed(builder, held);
  terms.activations[builder.owner()] = sum.beyond_expected();
  return sum;
}

void report_reserve(BlockBuilder& builder, const std::vector<ReservePair>& held) {
  const std::span<const ReserveProduct> products = builder.boundary().reserves;
  const HeldReserve sum = summed(builder, held);
  builder.report("reserve_up", sum.power.up, Dimension::power, FlowRole::reserve_up);
  builder.report("reserve_down", sum.power.down, Dimension::power, FlowRole::reserve_down);
  for (std::size_t index = 0; index < products.size(); ++index) {
    if (products[index].name == ReserveProduct::only_name || held[index].up.is_known()) continue;
    builder.report(products[index].up_column(), held[index].up, Dimension::power, FlowRole::reserve_product);
    builder.report(products[index].down_column(), held[index].down, Dimension::power, FlowRole::reserve_product);
  }
  if (!sum.activated.up.is_known())
    builder.report("activation", sum.activated.up - sum.activated.down, Dimension::power, FlowRole::activation);
}

}  // namespace gridwright
