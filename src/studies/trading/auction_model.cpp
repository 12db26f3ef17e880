#include "studies/trading/auction_model.hpp"

#include <algorithm>
#include <cmath>

#include "model/blocks/time_shift.hpp"
#include "model/formulations/deviation.hpp"
#include "studies/formulation.hpp"

namespace gridwright {
namespace {

/// For each step, the highest price (sign 1) or the lowest (sign -1) in its block product.
Series over_blocks(const Bid& bid, int steps, double sign) {
  std::vector<double> values(steps);
  for (int first = 0, end = 0; first < steps; first = end) {
    double extreme = -infinity;
    for (end = first; end < steps && (end == first || bid.block_starts[end] == 0); ++end)
      extreme = std::max(extreme, sign * bid.price[end]);
    std::fill(values.begin() + first, values.begin() + end, sign * extreme);
  }
  return Series(std::move(values));
}

void trade_energy(BlockBuilder& builder, const Bid& bid) {
  const TimeAxis& axis = builder.axis();
  // This penalty is too small to forgo a gain, but among equal solutions it picks the one that trades least.
  const double friction = 1e-7 * builder.boundary().penalties.steering;
  const Expression sale = builder.variable("sale", bid.limit);
  const Expression purchase = builder.variable("purchase", bid.limit);
  const Expression sold = sale - purchase;
  builder.cost_per_hour({}, friction * (sale + purchase));
  builder.cost_per_hour(Cost::market, -1.0 * bid.price * sold);
  const Series& is_open = bid.is_open;
  builder.require("product", sold == earlier(axis, sold), (1.0 - bid.block_starts) * axis.previous(is_open, 0));

  Expression imbalance;
  if (std::isfinite(bid.limit.lowest()) || !bid.block_starts.is(1)) {
    // In steps that are open for trade, an imbalance never pays better than the auction, so none is planned on purpose.
    const auto unless_closed = [&](const Series& guarded, const Series& plain) {
      return is_open * guarded + (1.0 - is_open) * plain;
    };
    const Series pays = unless_closed(maximum(bid.short_price, over_blocks(bid, axis.steps(), 1)), bid.short_price);
    const Series earns = unless_closed(minimum(bid.long_price, over_blocks(bid, axis.steps(), -1)),
                                       minimum(bid.long_price, bid.short_price));
    const Expression lacking = builder.variable("short");
    const Expression excess = builder.variable("long");
    builder.cost_per_hour(Cost::imbalance, (pays + 2 * friction) * lacking - (earns - 2 * friction) * excess);
    imbalance = excess - lacking;
  }
  builder.require("position", builder.model().coupling_terms.market.sold == bid.position + sold + imbalance);
  builder.report("sold", sold, Dimension::power, FlowRole::traded);
  builder.report("imbalance", imbalance, Dimension::power, FlowRole::imbalance);
}

void trade_reserve(BlockBuilder& builder, const Bid& bid, const ReserveTerms& terms) {
  const auto hold = [&](const std::string& name, FlowRole role, const Expression& held, const Expression& room,
                        const Series& price, const Series& sold) {
    const Series is_limited = room.constant.map([](double most) { return std::isinf(most) ? 0 : 1; });
    builder.require(name + "_room", held <= room, is_limited);
    builder.report(name, held, Dimension::power, role);
    if (bid.is_first) {
      builder.require(name + "_unpaid", held <= 0.0, price.map([](double each) { return each > 0 ? 0 : 1; }));
      return builder.cost_per_hour(Cost::reserve, -1.0 * price * held);
    }
    const Expression lacking = add_slack(builder, {name + "_missed", SoftConstraint::Slack::power, 15, "",
                                                   " of reserve is not held, and earns nothing"});
    builder.require(name, held + lacking == sold);
  };
  const CouplingTerms& held = builder.model().coupling_terms;
  hold("reserve_up", FlowRole::reserve_up, held.reserve_up, held.market.room_up, builder.cut(terms.up_price),
       bid.reserve_up);
  hold("reserve_down", FlowRole::reserve_down, held.reserve_down, held.market.room_down, builder.cut(terms.down_price),
       bid.reserve_down);
}

}  // namespace

Boundary auction_boundary(const Market& market, const Bid& bid, OperatingPolicy policy, PenaltyPrices penalties) {
  return {.initial_state = bid.state,
          .allows_forced_outages = true,
          .profile_step = bid.day_start,
          .closes_period = true,
          .policy = std::move(policy),
          .penalties = penalties,
          .tracks_all_plants = true,
          .demand_band = bid.is_first ? BandUse::closed : BandUse::open,
          .reserve = market.reserve ? &*market.reserve : nullptr,
          .market_carrier = market.carrier};
}

Model formulate_auction(const EnergySystem& system, const Bid& bid, const Boundary& boundary) {
  Model model = plan_capacity(system);
  BlockModel& operation =
      add_operation(model, system, {TimeSlice(system.axis, bid.first, bid.end - bid.first), boundary});
  BlockBuilder builder(operation, "market", {});
  if (boundary.exchange_price) {
    builder.cost_per_hour(Cost::market, -1.0 * bid.price * operation.coupling_terms.market.sold);
  } else {
    trade_energy(builder, bid);
  }
  if (boundary.reserve != nullptr) trade_reserve(builder, bid, *boundary.reserve);
  minimise_total_cost(model);
  return model;
}

}  // namespace gridwright
