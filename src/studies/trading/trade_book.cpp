#include "studies/trading/trade_book.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "results/accounting.hpp"

namespace gridwright {
namespace {

void write(std::vector<double>& values, int first, int end, const Series& part) {
  for (int step = first; step < end; ++step) values[step] = part[step - first];
}

Series slice(const std::vector<double>& values, int first, int end) {
  return Series(std::vector(values.begin() + first, values.begin() + end));
}

double total_of(const std::vector<Accounts>& accounts) {
  double sum = 0;
  for (const Accounts& asset : accounts) sum += asset.total();
  return sum;
}

Accounts& accounts_of(std::vector<Accounts>& all, const Accounts& like) {
  const auto found = std::find_if(all.begin(), all.end(), [&](const Accounts& each) { return each.name == like.name; });
  return found != all.end() ? *found : all.emplace_back(Accounts{like.name, like.type});
}

void merge(Accounts& sum, const Accounts& added) {
  std::transform(sum.costs.begin(), sum.costs.end(), added.costs.begin(), sum.costs.begin(), std::plus<>());
  sum.amounts.insert(sum.amounts.end(), added.amounts.begin(), added.amounts.end());
  sum.profile = added.profile;
  for (const Booking& line : added.bookings) {
    const auto same = std::find_if(sum.bookings.begin(), sum.bookings.end(), [&](const Booking& each) {
      return each.part == line.part && each.item == line.item && each.period == line.period;
    });
    if (same == sum.bookings.end()) {
      sum.bookings.push_back(line);
      continue;
    }
    same->amount += line.amount;
    if (!same->quantity) continue;
    const double quantity = line.quantity.value_or(0);
    *same->quantity += quantity;
    // The lines of a band that the year has left are taken back whole.
    if (quantity < 0 && std::abs(*same->quantity) < 1e-6 * -quantity) sum.bookings.erase(same);
  }
}

}  // namespace

TradeBook::TradeBook(const System& system, const Market& market, const std::vector<std::string>& names)
    : system_(system), market_(market), latest_price_(system.axis.steps()) {
  const std::vector<double> zeros(system.axis.steps());
  for (const std::string& name : names) {
    trading_.rounds.push_back({name});
    rounds_.push_back({zeros, zeros, zeros, zeros, zeros, zeros});
  }
  trading_.days = static_cast<int>(market.day_starts.size());
}

std::vector<double>& TradeBook::values_of(const ResultSeries& like) {
  const auto [entry, is_new] = index_.try_emplace({like.owner, like.name}, columns_.size());
  if (is_new) columns_.push_back({like, std::vector<double>(system_.axis.steps())});
  return columns_[entry->second].values;
}

Series TradeBook::column(const std::string& owner, const std::string& name, int first, int end) const {
  const auto found = index_.find({owner, name});
  return found == index_.end() ? Series() : slice(columns_[found->second].values, first, end);
}

Series TradeBook::short_price(int first, int end) const {
  return market_.short_price ? market_.short_price->part(first, end - first) : slice(latest_price_, first, end);
}

Series TradeBook::long_price(int first, int end) const {
  return market_.long_price ? market_.long_price->part(first, end - first) : slice(latest_price_, first, end);
}

Dispatch TradeBook::part(int first, int end) const {
  Dispatch dispatch;
  for (const Column& column : columns_) {
    ResultSeries trace = column.trace;
    trace.values = slice(column.values, first, end);
    dispatch.add(std::move(trace));
  }
  for (const ChosenSize& size : sizes_) dispatch.add(size);
  return dispatch;
}

std::pair<double, double> TradeBook::side_money(int first, int end) const {
  const TimeAxis axis = system_.axis.part(first, end - first);
  const Series imbalance = column("market", "imbalance", first, end);
  Series lacking = maximum(-1.0 * imbalance, 0);
  Series excess = maximum(imbalance, 0);
  for (const Bus& bus : system_.buses) {
    lacking = lacking + column(bus.name, "short", first, end);
    excess = excess + column(bus.name, "long", first, end);
  }
  const double cost = axis.integral(short_price(first, end) * lacking - long_price(first, end) * excess);
  if (!market_.reserve) return {cost, 0};
  return {cost,
          axis.integral(
              market_.reserve->up_price.part(first, end - first) * column("market", "reserve_up", first, end) +
              market_.reserve->down_price.part(first, end - first) * column("market", "reserve_down", first, end))};
}

void TradeBook::credit_assets(int first, int end, double sign) {
  for (const auto& [trace, values] : columns_) {
    if (trace.sign == 0 || trace.of_bus || system_.buses[trace.bus].carrier != market_.carrier) continue;
    double& value = energy_values_[trace.owner];
    for (int step = first; step < end; ++step)
      value += sign * trace.sign * values[step] * latest_price_[step] * system_.axis.step_hours();
  }
}

void TradeBook::enter(int round, const System& system, const Window& window, const Dispatch& dispatch,
                      const Series& is_open, const Series& price, double cost_before) {
  const int first = window.first;
  const int end = window.end();
  const auto [imbalance_before, reserve_before] = side_money(first, end);
  // Only now, so that an imbalance that stood is taken back at the price at which it was booked.
  if (is_open.highest() > 0) write(latest_price_, first, end, price);
  const Series sold = dispatch.trace("market", "sold").part(0, end - first);
  const Series after = position(first, end) + sold;
  credit_assets(first, end, -1);
  for (Column& column : columns_) write(column.values, first, end, 0);
  for (ResultSeries trace : dispatch.traces()) {
    if (trace.owner == "market" && trace.name == "sold") {
      trace.name = "position";
      trace.values = after;
    }
    const bool is_markets =
        trace.owner == "market" && trace.sign == 0 &&
        (trace.name == "position" || trace.name == "imbalance" || trace.name.starts_with("reserve"));
    trace.of_bus = trace.of_bus || is_markets;
    write(values_of(trace), first, end, trace.values);
  }
  sizes_ = dispatch.sizes();
  credit_assets(first, end, 1);

  Round& kept = rounds_[round];
  write(kept.is_open, first, end, is_open);
  write(kept.price, first, end, price);
  write(kept.sold, first, end, sold);
  write(kept.position, first, end, after);
  write(kept.reserve_up, first, end, dispatch.trace("market", "reserve_up"));
  write(kept.reserve_down, first, end, dispatch.trace("market", "reserve_down"));
  const double energy = window.axis.integral(price * sold);
  kept.energy += energy;

  const auto [imbalance, reserve] = side_money(first, end);
  const double settlement = energy - (imbalance - imbalance_before) + (reserve - reserve_before);
  trading_.rounds[round].settlement += settlement;
  trading_.rounds[round].profit += settlement - (cost_of(system, window) - cost_before);
}

double TradeBook::cost_of(const System& system, const Window& window) const {
  return total_of(keep_accounts(system, window, part(window.first, window.end())));
}

void TradeBook::close(const System& system, const Window& window) {
  const std::vector<Accounts> accounts = keep_accounts(system, window, part(window.first, window.end()));
  for (const Accounts& asset : accounts) merge(accounts_of(closed_, asset), asset);
}

/// The coupling point gets the bill of the market. In the profits, each asset gets what its own energy and reserve
/// earn.
void TradeBook::add_market_accounts(std::vector<Accounts>& accounts) {
  const TimeAxis& axis = system_.axis;
  std::map<std::string, std::string> wholes;
  for (const auto& asset : system_.assets) wholes[asset->name] = asset->whole;
  const auto credit = [&](const std::string& name, double amount) {
    const std::string& whole = wholes.try_emplace(name, name).first->second;
    auto& profits = trading_.asset_profits;
    const auto found =
        std::find_if(profits.begin(), profits.end(), [&](const auto& each) { return each.first == whole; });
    (found != profits.end() ? *found : profits.emplace_back(whole, 0)).second += amount;
  };
  double left = 0;
  for (const Trading::Round& round : trading_.rounds) left += round.profit;
  for (const Accounts& asset : accounts) {
    const bool couples = std::find(market_.grids.begin(), market_.grids.end(), asset.name) != market_.grids.end();
    double profit = (couples ? 0 : energy_values_[asset.name]) - asset.total();
    if (market_.reserve)
      profit += axis.integral(market_.reserve->up_price * column(asset.name, "reserve_up", 0, axis.steps()) +
                              market_.reserve->down_price * column(asset.name, "reserve_down", 0, axis.steps()));
    credit(asset.name, profit);
    left -= profit;
  }
  credit(market_.grids.front(), std::abs(left) > 1e-9 * std::abs(rounds_.front().energy) ? left : 0);

  const Dispatch none;
  const Window whole(axis);
  Ledger ledger(accounts_of(accounts, {market_.grids.front(), "grid"}), none, whole, system_.economics);
  for (std::size_t index = 0; index < market_.auctions.size(); ++index)
    ledger.book({Cost::market, -rounds_[index].energy, {}, trading_.rounds[index].name});
  const auto [imbalance, reserve] = side_money(0, axis.steps());
  if (imbalance != 0) ledger.book({Cost::imbalance, imbalance, {}, "Imbalance"});
  if (reserve != 0) ledger.book({Cost::reserve, -reserve, {}, "Reserve"});
}

Outcome TradeBook::finish() {
  const int steps = system_.axis.steps();
  Outcome outcome{.dispatch = part(0, steps), .accounts = closed_};
  // Figures such as starts and cycles are about the whole horizon.
  for (Accounts& asset : keep_accounts(system_, Window(system_.axis), outcome.dispatch))
    accounts_of(outcome.accounts, asset).indicators = std::move(asset.indicators);
  add_market_accounts(outcome.accounts);
  sum_up(system_, system_.axis, outcome);
  for (std::size_t index = 0; index < rounds_.size(); ++index) {
    Trading::Round& round = trading_.rounds[index];
    // What is left of sums that cancel is no profit.
    for (double* amount : {&round.profit, &round.settlement})
      *amount = std::abs(*amount) < 1e-5 * tolerance_of(outcome) ? 0 : *amount;
    round.is_open = Series(rounds_[index].is_open);
    round.price = Series(rounds_[index].price);
    round.sold = Series(rounds_[index].sold);
    round.reserve_up = Series(rounds_[index].reserve_up);
    round.reserve_down = Series(rounds_[index].reserve_down);
    round.position = Series(rounds_[index].position);
  }
  const double off =
      system_.axis.integral(column("market", "imbalance", 0, steps).map([](double power) { return std::abs(power); }));
  if (off > 0 && !(market_.short_price && market_.long_price)) {
    outcome.warnings.push_back(locate(
        {.field = "market"},
        {"imbalance-price",
         fmt::format(
             "{} cannot be traded. Where no imbalance price is given, it is settled at that of the latest auction.",
             format::energy(off)),
         "Give imbalance.short and imbalance.long."}));
  }
  outcome.trading = trading_;
  return outcome;
}

}  // namespace gridwright
