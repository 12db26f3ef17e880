#include "studies/trading/auction_model.hpp"

#include <algorithm>
#include <cmath>

#include "model/blocks/time_shift.hpp"
#include "model/formulations/deviation.hpp"
#include "model/formulations/reserve.hpp"
#include "studies/formulation.hpp"

namespace gridwright {
namespace {

/// For each step, the highest price (sign 1) or the lowest (sign -1) in its block product.
Series over_blocks(const Series& price, const Series& block_starts, int steps, double sign) {
  std::vector<double> values(steps);
  for (int first = 0, end = 0; first < steps; first = end) {
    double extreme = -infinity;
    for (end = first; end < steps && (end == first || block_starts[end] == 0); ++end)
      extreme = std::max(extreme, sign * price[end]);
    std::fill(values.begin() + first, values.begin() + end, sign * extreme);
  }
  return Series(std::move(values));
}

/// What reserve is expected to deliver goes to the system operator, and is no part of the position.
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
    const Series pays = unless_closed(
        maximum(bid.short_price, over_blocks(bid.price, bid.block_starts, axis.steps(), 1)), bid.short_price);
    const Series earns =
        unless_closed(minimum(bid.long_price, over_blocks(bid.price, bid.block_starts, axis.steps(), -1)),
                      minimum(bid.long_price, bid.short_price));
    const Expression lacking = builder.variable("short");
    const Expression excess = builder.variable("long");
    builder.cost_per_hour(Cost::imbalance, (pays + 2 * friction) * lacking - (earns - 2 * friction) * excess);
    imbalance = excess - lacking;
  }
  Expression activation;
  for (const Flows::Flow& flow : builder.model().flows.all()) {
    if (flow.column.role == FlowRole::activation) activation += flow.expression;
  }
  builder.require("position",
                  builder.model().coupling_terms.sold_in_market() == bid.position + sold + imbalance + activation);
  builder.report("sold", sold, Dimension::power, FlowRole::traded);
  builder.report("imbalance", imbalance, Dimension::power, FlowRole::imbalance);
}

/// If all reserve is called for, the net export stays within the limits of the grids that trade.
void keep_room_for_reserve(BlockBuilder& builder) {
  const CouplingTerms& terms = builder.model().coupling_terms;
  ReservePair needed;
  for (const auto& [asset, change] : terms.activations) needed += change;
  ReservePair room;
  for (const auto& [grid, connection] : terms.connections) {
    if (!connection.trades) continue;
    const Series size = connection.size ? connection.size->constant : infinity;
    const Expression shared = terms.shared_exports.contains(grid) ? terms.shared_exports.at(grid) : Expression();
    const Expression net = connection.sold - connection.bought;
    room.up += (connection.sold.is_known() ? Expression() : minimum(connection.export_limit, size) - shared) - net;
    room.down += (connection.bought.is_known() ? Expression() : minimum(connection.import_limit, size) + shared) + net;
  }
  const auto is_limited = [](const Expression& most) {
    return most.constant.map([](double power) { return std::isinf(power) ? 0 : 1; });
  };
  builder.require("reserve_up_room", needed.up <= room.up, is_limited(room.up));
  builder.require("reserve_down_room", needed.down <= room.down, is_limited(room.down));
}

/// The first round of a day chooses what is held. Nothing is held for a block that pays nothing.
void sell_reserve(BlockBuilder& builder, const ReserveProduct& product, const ReservePair& held) {
  const TimeAxis& axis = builder.axis();
  const Series block_starts = builder.cut(product.block_starts);
  const auto sell = [&](const std::string& name, const Expression& power, const Series& revenue,
                        const Series& activation) {
    const Series use = over_blocks(maximum(revenue, activation), block_starts, axis.steps(), 1);
    builder.require(name + "_unpaid", power <= 0.0, use.map([](double each) { return each > 0 ? 0 : 1; }));
    builder.require(name + "_product", power == earlier(axis, power), (1.0 - block_starts) * axis.previous(1, 0));
    builder.cost_per_hour(Cost::reserve, -1.0 * revenue * power);
  };
  const Series up = builder.cut(product.up_revenue);
  const Series down = builder.cut(product.down_revenue);
  const Series up_activation = builder.cut(product.up_activation);
  const Series down_activation = builder.cut(product.down_activation);
  if (product.is_symmetric) {
    builder.require(product.name + "_symmetric", held.up == held.down);
    return sell(product.up_column(), held.up, up + down, up_activation + down_activation);
  }
  sell(product.up_column(), held.up, up, up_activation);
  sell(product.down_column(), held.down, down, down_activation);
}

void trade_reserve(BlockBuilder& builder, const Bid& bid) {
  const std::span<const ReserveProduct> products = builder.boundary().reserves;
  std::vector<ReservePair> held = builder.model().coupling_terms.reserves;
  held.resize(products.size());
  keep_room_for_reserve(builder);
  report_reserve(builder, held);
  const auto keep = [&](const std::string& name, const Expression& power, const Expression& sold) {
    const Expression lacking = add_slack(builder, {name + "_missed", SoftConstraint::Slack::power, 15, "",
                                                   " of reserve is not held, and earns nothing"});
    builder.require(name, power + lacking == sold);
  };
  for (std::size_t index = 0; index < products.size(); ++index) {
    const ReserveProduct& product = products[index];
    if (bid.is_first) {
      sell_reserve(builder, product, held[index]);
      continue;
    }
    keep(product.up_column(), held[index].up, bid.reserves[index].up);
    keep(product.down_column(), held[index].down, bid.reserves[index].down);
    if (product.is_symmetric && builder.boundary().has_soft_constraints)
      builder.require(product.name + "_symmetric", held[index].up == held[index].down);
  }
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
          .reserves = market.reserves,
          .market_carrier = market.carrier};
}

Model formulate_auction(const EnergySystem& system, const Bid& bid, const Boundary& boundary) {
  Model model = plan_capacity(system);
  BlockModel& operation =
      add_operation(model, system, {TimeSlice(system.axis, bid.first, bid.end - bid.first), boundary});
  BlockBuilder builder(operation, "market", {});
  if (boundary.exchange_price) {
    builder.cost_per_hour(Cost::market, -1.0 * bid.price * operation.coupling_terms.sold_in_market());
  } else {
    trade_energy(builder, bid);
  }
  if (!boundary.reserves.empty()) trade_reserve(builder, bid);
  minimise_total_cost(model);
  return model;
}

}  // namespace gridwright
