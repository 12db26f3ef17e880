#include "studies/trading/trade_book.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "results/accounting.hpp"
#include "system/assembly.hpp"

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
  sum.fuel_share = added.fuel_share;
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
    // When the year moves into another band, the lines of the old band cancel and are removed.
    if (quantity < 0 && std::abs(*same->quantity) < 1e-6 * -quantity) sum.bookings.erase(same);
  }
}

bool is_of_market(const ResultSeries& column) {
  using enum FlowRole;
  return column.owner == "market" && (column.role == traded || column.role == imbalance || column.role == reserve_up ||
                                      column.role == reserve_down);
}

/// An update may have removed an asset, a flow or a size. This adds what the scenario as written has, with the value 0.
Dispatch completed(Dispatch dispatch, const EnergySystem& system) {
  Model model = plan_capacity(system);
  const BlockModel& written = add_operation(model, system, {TimeSlice(system.axis, 0, 1)}, Extent::physics);
  for (const Flows::Flow& flow : written.flows.all()) {
    if (!dispatch.has(flow.column.owner, flow.column.name)) dispatch.add(flow.column);
  }
  for (const BlockModel::ReportedSize& each : written.sizes) {
    const auto is_same = [&](const ChosenSize& size) { return size.name == each.size.name; };
    if (std::none_of(dispatch.sizes().begin(), dispatch.sizes().end(), is_same)) dispatch.add(each.size);
  }
  return dispatch;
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

Series TradeBook::flow(const std::string& owner, FlowRole role, int first, int end) const {
  for (auto entry = index_.lower_bound({owner, ""}); entry != index_.end() && entry->first.first == owner; ++entry) {
    if (const Column& column = columns_[entry->second]; column.series.role == role)
      return slice(column.values, first, end);
  }
  return 0;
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
    ResultSeries series = column.series;
    series.values = slice(column.values, first, end);
    dispatch.add(std::move(series));
  }
  for (const ChosenSize& size : sizes_) dispatch.add(size);
  return dispatch;
}

std::pair<double, double> TradeBook::imbalance_and_reserve_money(int first, int end) const {
  const TimeAxis axis = system_.axis.part(first, end - first);
  const Series imbalance = flow("market", FlowRole::imbalance, first, end);
  Series lacking = maximum(-1.0 * imbalance, 0);
  Series excess = maximum(imbalance, 0);
  for (const Bus& bus : system_.buses) {
    lacking = lacking + flow(bus.name, FlowRole::bus_shortage, first, end);
    excess = excess + flow(bus.name, FlowRole::bus_surplus, first, end);
  }
  const double cost = axis.integral(short_price(first, end) * lacking - long_price(first, end) * excess);
  if (!market_.reserve) return {cost, 0};
  return {cost, axis.integral(market_.reserve->up_price.part(first, end - first) *
                                  flow("market", FlowRole::reserve_up, first, end) +
                              market_.reserve->down_price.part(first, end - first) *
                                  flow("market", FlowRole::reserve_down, first, end))};
}

void TradeBook::credit_assets(int first, int end, double sign) {
  for (const auto& [series, values] : columns_) {
    if (series.sign() == 0 || series.of_bus || system_.buses[series.bus].carrier != market_.carrier) continue;
    double& value = energy_values_[series.owner];
    for (int step = first; step < end; ++step)
      value += sign * series.sign() * values[step] * latest_price_[step] * system_.axis.step_hours();
  }
}

void TradeBook::enter(int round, const System& system, const Block& block, const Dispatch& dispatch,
                      const Series& is_open, const Series& price, double cost_before) {
  const int first = block.slice.first;
  const int end = block.slice.end();
  const auto [imbalance_before, reserve_before] = imbalance_and_reserve_money(first, end);
  // The price changes only now, so that an earlier imbalance is taken back at the price at which it was booked.
  if (is_open.highest() > 0) write(latest_price_, first, end, price);
  const Series sold = dispatch.series("market", "sold").part(0, end - first);
  const Series after = position(first, end) + sold;
  credit_assets(first, end, -1);
  for (Column& column : columns_) write(column.values, first, end, 0);
  for (ResultSeries series : dispatch.columns()) {
    if (series.role == FlowRole::traded) {
      series.name = "position";
      series.values = after;
    }
    series.of_bus = series.of_bus || is_of_market(series);
    write(values_of(series), first, end, series.values);
  }
  sizes_ = dispatch.sizes();
  credit_assets(first, end, 1);

  Round& kept = rounds_[round];
  write(kept.is_open, first, end, is_open);
  write(kept.price, first, end, price);
  write(kept.sold, first, end, sold);
  write(kept.position, first, end, after);
  write(kept.reserve_up, first, end, dispatch.sum("market", FlowRole::reserve_up));
  write(kept.reserve_down, first, end, dispatch.sum("market", FlowRole::reserve_down));
  const double energy = block.axis().integral(price * sold);
  kept.energy += energy;

  const auto [imbalance, reserve] = imbalance_and_reserve_money(first, end);
  const double settlement = energy - (imbalance - imbalance_before) + (reserve - reserve_before);
  trading_.rounds[round].settlement += settlement;
  trading_.rounds[round].profit += settlement - (cost_of(system, block) - cost_before);
}

double TradeBook::cost_of(const System& system, const Block& block) const {
  return total_of(keep_accounts(system, block, part(block.slice.first, block.slice.end())));
}

void TradeBook::close(const System& system, const Block& block) {
  const std::vector<Accounts> accounts = keep_accounts(system, block, part(block.slice.first, block.slice.end()));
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
      profit += axis.integral(market_.reserve->up_price * flow(asset.name, FlowRole::reserve_up, 0, axis.steps()) +
                              market_.reserve->down_price * flow(asset.name, FlowRole::reserve_down, 0, axis.steps()));
    credit(asset.name, profit);
    left -= profit;
  }
  credit(market_.grids.front(), std::abs(left) > 1e-9 * std::abs(rounds_.front().energy) ? left : 0);

  const Dispatch none;
  const Block whole{TimeSlice(axis)};
  Ledger ledger(accounts_of(accounts, {market_.grids.front(), "grid"}), none, whole, system_.economics);
  for (std::size_t index = 0; index < market_.auctions.size(); ++index)
    ledger.book({Cost::market, -rounds_[index].energy, {}, trading_.rounds[index].name});
  const auto [imbalance, reserve] = imbalance_and_reserve_money(0, axis.steps());
  if (imbalance != 0) ledger.book({Cost::imbalance, imbalance, {}, "Imbalance"});
  if (reserve != 0) ledger.book({Cost::reserve, -reserve, {}, "Reserve"});
}

Outcome TradeBook::finish() {
  const int steps = system_.axis.steps();
  Outcome outcome{.dispatch = part(0, steps), .accounts = closed_};
  // Figures such as starts and cycles are about the whole horizon.
  for (Accounts& asset : keep_accounts(system_, {TimeSlice(system_.axis)}, completed(outcome.dispatch, system_)))
    accounts_of(outcome.accounts, asset).indicators = std::move(asset.indicators);
  add_market_accounts(outcome.accounts);
  sum_up(system_, system_.axis, outcome);
  for (std::size_t index = 0; index < rounds_.size(); ++index) {
    Trading::Round& round = trading_.rounds[index];
    // Round-off from sums that cancel is not a profit.
    for (double* amount : {&round.profit, &round.settlement})
      *amount = std::abs(*amount) < 1e-5 * tolerance_of(outcome) ? 0 : *amount;
    round.is_open = Series(rounds_[index].is_open);
    round.price = Series(rounds_[index].price);
    round.sold = Series(rounds_[index].sold);
    round.reserve_up = Series(rounds_[index].reserve_up);
    round.reserve_down = Series(rounds_[index].reserve_down);
    round.position = Series(rounds_[index].position);
  }
  const double off = system_.axis.integral(
      flow("market", FlowRole::imbalance, 0, steps).map([](double power) { return std::abs(power); }));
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
