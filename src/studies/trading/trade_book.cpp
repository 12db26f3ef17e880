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
  for (const Accounts& asset : accounts) sum += asset.total_before_tax();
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
      return each.part == line.part && each.item == line.item && each.period == line.period &&
             each.is_in_arrears == line.is_in_arrears;
    });
    if (same == sum.bookings.end()) {
      sum.bookings.push_back(line);
      continue;
    }
    same->amount += line.amount;
    add_amounts(same->by_month, line.by_month);
    if (!same->quantity) continue;
    const double quantity = line.quantity.value_or(0);
    *same->quantity += quantity;
    // When the year moves into another band, the lines of the old band cancel and are removed.
    if (quantity < 0 && std::abs(*same->quantity) < 1e-6 * -quantity) sum.bookings.erase(same);
  }
}

bool is_reserve(FlowRole role) {
  return role == FlowRole::reserve_up || role == FlowRole::reserve_down || role == FlowRole::reserve_product;
}

bool is_of_market(const ResultSeries& column) {
  using enum FlowRole;
  return column.owner == "market" &&
         (column.role == traded || column.role == imbalance || column.role == activation || is_reserve(column.role));
}

/// Replaces the estimates of what is billed in arrears by the bookings of the whole horizon. Returns the change of the
/// cost before tax.
double settle_arrears(Accounts& accounts, const Accounts& whole, const System& system) {
  const double before = accounts.total_before_tax();
  const Dispatch none;
  const Block horizon{TimeSlice(system.axis)};
  Ledger ledger(accounts, none, horizon, system.economics);
  for (const Booking& line : accounts.bookings) {
    if (line.is_in_arrears) ledger.accrue(line.part, -line.amount * line.escalation.levelised);
  }
  std::erase_if(accounts.bookings, [](const Booking& line) { return line.is_in_arrears; });
  for (const Booking& line : whole.bookings) {
    if (line.is_in_arrears) ledger.book(line);
  }
  return accounts.total_before_tax() - before;
}

/// An update may have removed an asset, a flow or a size. This adds what the scenario as written has, with the value 0.
Dispatch completed(Dispatch dispatch, const EnergySystem& system) {
  Model model = plan_capacity(system);
  const BlockModel& written = add_operation(model, system, {TimeSlice(system.axis, 0, 1)}, Extent::physics);
  for (const Flows::Flow& flow : written.flows.all()) {
    if (!dispatch.has(flow.column.owner, flow.column.name)) dispatch.add(flow.column);
  }
  for (const Flows::Derived& derived : written.flows.derived()) {
    if (!dispatch.has(derived.column.owner, derived.column.name)) dispatch.add(derived.column);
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
    rounds_.push_back({zeros, zeros, zeros, zeros});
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

Series TradeBook::column(const std::string& owner, const std::string& name, int first, int end) const {
  const auto entry = index_.find({owner, name});
  return entry != index_.end() ? slice(columns_[entry->second].values, first, end) : 0;
}

std::vector<ReservePair> TradeBook::reserves(int first, int end) const {
  std::vector<ReservePair> sold;
  sold.reserve(market_.reserves.size());
  for (const ReserveProduct& product : market_.reserves)
    sold.push_back(
        {column("market", product.up_column(), first, end), column("market", product.down_column(), first, end)});
  return sold;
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

Series TradeBook::imbalance_cost(int first, int end) const {
  const Series imbalance = flow("market", FlowRole::imbalance, first, end);
  Series lacking = maximum(-1.0 * imbalance, 0);
  Series excess = maximum(imbalance, 0);
  for (const Bus& bus : system_.buses) {
    lacking = lacking + flow(bus.name, FlowRole::bus_shortage, first, end);
    excess = excess + flow(bus.name, FlowRole::bus_surplus, first, end);
  }
  return short_price(first, end) * lacking - long_price(first, end) * excess;
}

Series TradeBook::reserve_revenue(const ReserveProduct& product, const std::string& owner, int first, int end) const {
  return product.up_revenue.part(first, end - first) * column(owner, product.up_column(), first, end) +
         product.down_revenue.part(first, end - first) * column(owner, product.down_column(), first, end);
}

double TradeBook::ancillary_money(int first, int end) const {
  Series rate = -1.0 * imbalance_cost(first, end);
  for (const ReserveProduct& product : market_.reserves) rate = rate + reserve_revenue(product, "market", first, end);
  return system_.axis.part(first, end - first).integral(rate);
}

/// The expected activation is a part of an asset's feed-in, but is paid with its reserve.
void TradeBook::credit_assets(Round& round, int first, int end, double sign) {
  for (const auto& [series, values] : columns_) {
    const bool is_traded = series.sign() != 0 && system_.buses[series.bus].carrier == market_.carrier;
    if (series.of_bus || (!is_traded && series.role != FlowRole::activation)) continue;
    const double factor = sign * (is_traded ? series.sign() : -1) * system_.axis.step_hours();
    double& value = round.energy_values[series.owner];
    for (int step = first; step < end; ++step) value += factor * values[step] * latest_price_[step];
  }
}

void TradeBook::enter(int round, const System& system, const Block& block, const Dispatch& dispatch,
                      const Series& is_open, const Series& price, double cost_before) {
  const int first = block.slice.first;
  const int end = block.slice.end();
  const double ancillary_before = ancillary_money(first, end);
  Round& kept = rounds_[round];
  // The price changes only now, so that an earlier imbalance is taken back at the price at which it was booked.
  if (is_open.highest() > 0) write(latest_price_, first, end, price);
  const Series sold = dispatch.series("market", "sold").part(0, end - first);
  const Series after = position(first, end) + sold;
  credit_assets(kept, first, end, -1);
  for (Column& column : columns_) write(column.values, first, end, 0);
  for (ResultSeries series : dispatch.columns()) {
    if (series.role == FlowRole::traded) {
      series.name = "position";
      series.values = after;
    }
    series.of_bus = series.of_bus || is_of_market(series);
    write(values_of(series), first, end, series.values);
    if (is_of_market(series) && is_reserve(series.role))
      write(kept.reserves.try_emplace(series.name, system_.axis.steps()).first->second, first, end, series.values);
  }
  sizes_ = dispatch.sizes();
  credit_assets(kept, first, end, 1);

  write(kept.is_open, first, end, is_open);
  write(kept.price, first, end, price);
  write(kept.sold, first, end, sold);
  write(kept.position, first, end, after);

  const double settlement = block.axis().integral(price * sold) + ancillary_money(first, end) - ancillary_before;
  trading_.rounds[round].settlement += settlement;
  trading_.rounds[round].profit += settlement - (cost_of(system, block) - cost_before);
}

void TradeBook::keep_plan(std::size_t round, int first, int end) {
  if (market_.day_starts.size() > most::days_with_plans) return;
  std::vector<Column>& plan = rounds_[round].plan;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const Column& latest = columns_[index];
    if (index == plan.size()) plan.push_back({latest.series, std::vector<double>(latest.values.size())});
    std::copy(latest.values.begin() + first, latest.values.begin() + end, plan[index].values.begin() + first);
  }
}

double TradeBook::cost_of(const System& system, const Block& block) const {
  return total_of(keep_accounts(system, block, part(block.slice.first, block.slice.end())));
}

void TradeBook::close(const System& system, const Block& block) {
  const std::vector<Accounts> accounts = keep_accounts(system, block, part(block.slice.first, block.slice.end()));
  for (const Accounts& asset : accounts) merge(accounts_of(closed_, asset), asset);
}

void TradeBook::complete_accounts(Outcome& outcome) {
  for (Accounts& whole : keep_accounts(system_, {TimeSlice(system_.axis)}, completed(outcome.dispatch, system_))) {
    Accounts& asset = accounts_of(outcome.accounts, whole);
    asset.indicators = std::move(whole.indicators);
    asset.outlays = std::move(whole.outlays);
    asset.rated_power = whole.rated_power;
    // The first auction bears all costs that no later one changes.
    trading_.rounds.front().profit -= settle_arrears(asset, whole, system_);
  }
}

/// The coupling point gets the bill of the market.
void TradeBook::add_market_accounts(std::vector<Accounts>& accounts) {
  const TimeAxis& axis = system_.axis;
  const Dispatch none;
  const Block whole{TimeSlice(axis)};
  Ledger ledger(accounts_of(accounts, {market_.grids.front(), "grid"}), none, whole, system_.economics);
  const auto book = [&](Cost part, const std::string& name, const std::string& item, const Series& rate) {
    trading_.revenues.push_back({name, axis.integral(rate), ledger.by_month(rate)});
    ledger.book({.part = part, .amount = -axis.integral(rate), .item = item, .by_month = ledger.by_month(-1.0 * rate)});
    return &trading_.revenues.back();
  };
  for (std::size_t index = 0; index < market_.auctions.size(); ++index) {
    const std::string& name = trading_.rounds[index].name;
    book(Cost::market, name, name, Series(rounds_[index].price) * Series(rounds_[index].sold))->by_asset =
        rounds_[index].energy_values;
  }
  for (const ReserveProduct& product : market_.reserves) {
    const Series rate = reserve_revenue(product, "market", 0, axis.steps());
    if (rate.is(0) && product.name == ReserveProduct::only_name) continue;
    Trading::Revenue* revenue =
        book(Cost::reserve, product.name, product.name == ReserveProduct::only_name ? "Reserve" : product.name, rate);
    for (const std::string& asset : product.assets)
      revenue->by_asset[asset] = axis.integral(reserve_revenue(product, asset, 0, axis.steps()));
  }
  if (const Series cost = imbalance_cost(0, axis.steps()); !cost.is(0))
    book(Cost::imbalance, "imbalance", "Imbalance", -1.0 * cost);
  for (const Accounts& asset : accounts) {
    Trading::Revenue sales{asset.name + ".export"};
    for (const Booking& line : asset.bookings) {
      sales.total -= line.part == Cost::exports ? line.amount : 0;
      if (line.part == Cost::exports) add_amounts(sales.by_month, line.by_month, -1);
    }
    if (sales.total != 0) trading_.revenues.push_back(std::move(sales));
  }
}

/// Each asset gets what its own energy and reserve earn, and the coupling point what is left.
void TradeBook::add_asset_profits(const std::vector<Accounts>& accounts) {
  std::map<std::string, std::string> wholes;
  for (const auto& asset : system_.assets) wholes[asset->name] = asset->whole;
  const auto credit = [&](const std::string& name, double amount) {
    const std::string& whole = wholes.try_emplace(name, name).first->second;
    auto& profits = trading_.asset_profits;
    const auto found =
        std::find_if(profits.begin(), profits.end(), [&](const auto& each) { return each.first == whole; });
    (found != profits.end() ? *found : profits.emplace_back(whole, 0)).second += amount;
  };
  double left = trading_.profit();
  double turnover = 0;
  for (const Accounts& asset : accounts) {
    const bool couples = std::find(market_.grids.begin(), market_.grids.end(), asset.name) != market_.grids.end();
    double profit = -asset.total_before_tax();
    for (Round& round : rounds_) profit += couples ? 0 : round.energy_values[asset.name];
    for (const ReserveProduct& product : market_.reserves)
      profit += system_.axis.integral(reserve_revenue(product, asset.name, 0, system_.axis.steps()));
    credit(asset.name, profit);
    left -= profit;
    turnover += std::abs(profit);
  }
  credit(market_.grids.front(), std::abs(left) > 1e-9 * turnover ? left : 0);
}

Outcome TradeBook::finish() {
  const int steps = system_.axis.steps();
  Outcome outcome{.dispatch = part(0, steps), .accounts = closed_};
  complete_accounts(outcome);
  add_asset_profits(outcome.accounts);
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
    for (const Column& column : columns_) {
      const auto held = rounds_[index].reserves.find(column.series.name);
      if (is_of_market(column.series) && held != rounds_[index].reserves.end())
        round.reserves.emplace_back(column.series).values = Series(held->second);
    }
    round.position = Series(rounds_[index].position);
    for (Column& column : rounds_[index].plan) {
      column.series.values = Series(std::move(column.values));
      round.plan.add(column.series);
    }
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
