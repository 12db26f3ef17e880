#include "studies/trading/clearing.hpp"

#include <algorithm>
#include <cmath>

#include "solve/solve.hpp"
#include "studies/formulation.hpp"

namespace gridwright {
namespace {

/// The lowest or highest price in the block of each step.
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

void trade_energy(Model& model, const Bid& bid) {
  const TimeAxis& axis = model.axis();
  // Too small to forgo a gain, but of equal answers it picks the one that trades least.
  const double friction = 1e-7 * model.window().penalty;
  const Expression sale = model.variable("sale", bid.limit);
  const Expression purchase = model.variable("purchase", bid.limit);
  const Expression sold = sale - purchase;
  model.pay_hourly(friction * (sale + purchase) - bid.price * sold);
  const Series& is_open = bid.is_open;
  model.require("product", sold == model.earlier(sold), (1.0 - bid.block_starts) * axis.previous(is_open, 0));

  Expression imbalance;
  if (std::isfinite(bid.limit.lowest()) || !bid.block_starts.is(1)) {
    // Where it could be traded, an imbalance never pays better than the auction, so it is not run on purpose.
    const auto unless_closed = [&](const Series& guarded, const Series& plain) {
      return is_open * guarded + (1.0 - is_open) * plain;
    };
    const Series pays = unless_closed(maximum(bid.short_price, over_blocks(bid, axis.steps(), 1)), bid.short_price);
    const Series earns = unless_closed(minimum(bid.long_price, over_blocks(bid, axis.steps(), -1)),
                                       minimum(bid.long_price, bid.short_price));
    const Expression lacking = model.variable("short");
    const Expression excess = model.variable("long");
    model.pay_hourly((pays + 2 * friction) * lacking - (earns - 2 * friction) * excess);
    imbalance = excess - lacking;
  }
  model.require("position", model.coupling().sold == bid.position + sold + imbalance);
  model.report("sold", sold);
  model.report("imbalance", imbalance);
}

void trade_reserve(Model& model, const Bid& bid, const ReserveTerms& terms) {
  const auto hold = [&](const std::string& name, const Expression& held, const Expression& room, const Series& price,
                        const Series& sold) {
    const Series is_limited = room.constant.map([](double most) { return std::isinf(most) ? 0 : 1; });
    model.require(name + "_room", held <= room, is_limited);
    model.report(name, held);
    if (bid.is_first) {
      model.require(name + "_unpaid", held <= 0.0, price.map([](double each) { return each > 0 ? 0 : 1; }));
      return model.pay_hourly(-1.0 * price * held);
    }
    const Expression lacking = model.window().session->is_lenient ? model.variable(name + "_missed") : Expression();
    model.pay_hourly(15 * model.window().deviation_price * lacking);
    model.require(name, held + lacking == sold);
  };
  hold("reserve_up", model.reserve().up, model.coupling().room_up, model.cut(terms.up_price), bid.reserve_up);
  hold("reserve_down", model.reserve().down, model.coupling().room_down, model.cut(terms.down_price), bid.reserve_down);
}

}  // namespace

Model formulate_auction(const System& system, const Window& window, const Bid& bid) {
  Model model = formulate(system, window);
  model.enter("market", {});
  if (window.session->open_price) {
    model.pay_hourly(-1.0 * bid.price * model.coupling().sold);
  } else {
    trade_energy(model, bid);
  }
  if (window.session->reserve != nullptr) trade_reserve(model, bid, *window.session->reserve);
  return model;
}

Clearing::Clearing(const System& system, const Market& market, const Bid& bid, bool alone, const Penalties& penalties,
                   Control& control)
    : session_(std::make_unique<Session>(Session{.is_first = bid.is_first, .carrier = market.carrier})) {
  Window window(system.axis, bid.first, bid.end - bid.first, bid.state);
  window.opens = bid.opens_day;
  window.session = session_.get();
  penalties.apply(window);
  if (alone && !bid.is_open.is(0)) {
    session_->open_price = bid.price;
    solve_window(system, window, bid, control);
    if (!solution_.is_usable()) return;
    wishes_ = std::make_unique<Dispatch>(model_->read(solution_.values, {}));
    window.plan = wishes_.get();
    *session_ = {.is_first = bid.is_first, .carrier = market.carrier};
  }
  session_->reserve = market.reserve ? &*market.reserve : nullptr;
  solve_window(system, window, bid, control);
  if (solution_.is_usable()) dispatch_ = model_->read(solution_.values, solution_.duals);
}

void Clearing::solve_window(const System& system, const Window& window, const Bid& bid, Control& control) {
  for (const bool is_lenient : {false, true}) {
    session_->is_lenient = is_lenient;
    model_ = std::make_unique<Model>(formulate_auction(system, window, bid));
    solution_ = solve(model_->program(), control);
    if (solution_.status != Status::infeasible) return;
  }
}

}  // namespace gridwright
