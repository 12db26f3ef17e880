#include "output/result/views/trade_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "output/result/dispatch_csv.hpp"

namespace gridwright {
namespace {

using page::Amount;

page::Table round_table(const TimeAxis& axis, const Trading& trading) {
  page::Table table{.title = "Auctions",
                    .columns = {"Auction", "Sold", "Bought", "Settlement", "Profit"},
                    .note = "The profit is the settlement less the change in all other costs.",
                    .total = true};
  std::array<double, 4> sums{};
  const auto add = [&](const std::string& name, const std::array<double, 4>& values) {
    table.rows.push_back(
        {name, Amount{values[0], "kWh"}, Amount{values[1], "kWh"}, Amount{values[2], "¤"}, Amount{values[3], "¤"}});
  };
  for (const Trading::Round& round : trading.rounds) {
    const std::array values{axis.integral(maximum(round.sold, 0)), axis.integral(maximum(-1.0 * round.sold, 0)),
                            round.settlement, round.profit};
    std::transform(sums.begin(), sums.end(), values.begin(), sums.begin(), std::plus<>());
    add(round.name, values);
  }
  add("Total", sums);
  return table;
}

/// Over the hours of the horizon, as means over several steps if there are many.
page::Chart over_time(const TimeAxis& axis, const Trading& trading, page::Chart chart, Series Trading::Round::*member) {
  constexpr int most_points = 400;
  const int stride = 1 + (axis.steps() - 1) / most_points;
  chart.x = {"Time from the start", "h"};
  if (stride > 1) chart.note += fmt::format(" Each point is the mean of {} steps.", stride);
  for (const Trading::Round& round : trading.rounds) {
    page::Curve curve{round.name};
    for (int first = 0; first < axis.steps(); first += stride) {
      double sum = 0;
      double count = 0;
      for (int step = first; step < std::min(first + stride, axis.steps()); ++step) {
        sum += round.is_open[step] * (round.*member)[step];
        count += round.is_open[step];
      }
      curve.positions.push_back(first * axis.step_hours());
      curve.values.push_back(ratio(sum, count));
    }
    chart.add(std::move(curve));
  }
  return chart;
}

void add_comparison(const Trading& trading, page::Chapter& chapter) {
  page::Table table{.title = "What coordination is worth",
                    .columns = {"Strategy", "First auction", "All auctions", "Lost by this step"},
                    .note = "Each row takes one more freedom away."};
  page::Chart chart{
      "bars", "Profit by strategy", {"Strategy"}, {"Profit", "¤"}, {}, {{"First auction"}, {"All auctions"}}};
  std::optional<double> before;
  for (const Trading::Variant& variant : trading.variants) {
    const std::optional<double> lost =
        before && variant.profit ? std::optional(*before - *variant.profit) : std::nullopt;
    table.rows.push_back(
        {variant.label, Amount{variant.first_profit, "¤"}, Amount{variant.profit, "¤"}, Amount{lost, "¤"}});
    chart.categories.push_back(variant.label);
    chart.curves[0].values.push_back(variant.first_profit);
    chart.curves[1].values.push_back(variant.profit);
    before = variant.profit;
  }
  if (!trading.variants.empty()) chapter.charts.push_back(chart);
  page::Table profiles{.title = "Profiles",
                       .columns = {"Demand", "Profile", "Cost", "Breaks even at", "Against the default", "Chosen on"},
                       .note =
                           "The most that the plant would pay for a profile in the first auction, rather than take the "
                           "best other one or the default. With several days, their mean."};
  for (const Trading::BreakEven& each : trading.break_evens)
    profiles.rows.push_back({each.demand, each.profile, Amount{each.cost, "¤"}, Amount{each.price, "¤"},
                             Amount{each.against_default, "¤"}, Amount{each.chosen, "share"}});
  chapter.tables.insert(chapter.tables.end(), {table, profiles});
}

}  // namespace

page::Chapter trade_chapter(const System& system, const Trading& trading) {
  const TimeAxis& axis = system.axis;
  page::Chart by_round{"bars", "Profit by auction", {"Auction"}, {"Profit", "¤"}, {}, {{"Profit"}}};
  for (const Trading::Round& round : trading.rounds) {
    by_round.categories.push_back(round.name);
    by_round.curves[0].values.emplace_back(round.profit);
  }
  page::Chart by_asset{"bars", "Profit by asset", {"Asset"}, {"Profit", "¤"}, {}, {{"Profit"}}};
  page::Table assets{.title = by_asset.title,
                     .columns = {"Asset", "Profit"},
                     .note = "Each change of what an asset feeds in or takes counts at the price of its auction."};
  for (const auto& [name, profit] : trading.asset_profits) {
    if (std::abs(profit) < 0.005) continue;
    by_asset.categories.push_back(name);
    by_asset.curves[0].values.emplace_back(profit);
    assets.rows.push_back({name, Amount{profit, "¤"}});
  }
  page::Chapter chapter{
      "Trade",
      {over_time(
           axis, trading,
           {.kind = "lines", .title = "Traded in each auction", .y = {"Sold", "kW"}, .note = "Purchases are negative."},
           &Trading::Round::sold),
       over_time(axis, trading, {.kind = "lines", .title = "Prices", .y = {"Price", "¤/kWh"}}, &Trading::Round::price),
       by_round},
      {round_table(axis, trading), assets}};
  chapter.charts[1].basis = page::basis::first_year;
  if (trading.rounds.size() < 2) chapter.charts.pop_back();
  if (!assets.rows.empty()) chapter.charts.push_back(by_asset);
  add_comparison(trading, chapter);
  const std::string basis =
      fmt::format("{}{}", page::basis::levelised, system.economics.tax_rate > 0 ? ", before tax" : "");
  for (page::Table& table : chapter.tables) table.basis = basis;
  for (page::Chart& chart : chapter.charts) {
    if (chart.y.unit == "¤") chart.basis = basis;
  }
  return chapter;
}

std::string schedule_name(std::size_t index, const std::string& auction) {
  return fmt::format("auction-{}-{}.csv", index + 1, file_name_part(auction));
}

std::map<std::string, std::string> schedule_files(const System& system, const Trading& trading) {
  const TimeAxis& axis = system.axis;
  const Zone zone = axis.zone();
  std::map<std::string, std::string> files;
  for (const Trading::Round& round : trading.rounds) {
    if (round.is_open.is(0)) continue;
    // Reserve is sold in the first auction. The sums stand before the columns of the products.
    std::vector<ResultSeries> reserves = files.empty() ? round.reserves : std::vector<ResultSeries>();
    const auto rank = [](const ResultSeries& column) {
      return column.role == FlowRole::reserve_up ? 0 : (column.role == FlowRole::reserve_down ? 1 : 2);
    };
    std::stable_sort(reserves.begin(), reserves.end(),
                     [&](const ResultSeries& one, const ResultSeries& other) { return rank(one) < rank(other); });
    std::string text(schedule_heading);
    for (const ResultSeries& column : reserves) text += "," + csv_text(column.name);
    text += '\n';
    for (int step = 0; step < axis.steps(); ++step) {
      if (round.is_open[step] == 0) continue;
      text += fmt::format("{},{:.11g},{:.8g},{:.11g}", zone.iso(axis.at(step)), round.sold[step] + 0.0,
                          round.price[step] + 0.0, round.position[step] + 0.0);
      for (const ResultSeries& column : reserves) text += fmt::format(",{:.11g}", column.values[step] + 0.0);
      text += '\n';
    }
    files[schedule_name(&round - trading.rounds.data(), round.name)] = std::move(text);
  }
  return files;
}

std::string plan_name(const std::string& strategy, const std::string& schedule) {
  return fmt::format("dispatch-{}{}{}", replace_all(strategy, "_", "-"),
                     strategy.empty() ? "" : (schedule.empty() ? ".csv" : "-"), schedule);
}

std::map<std::string, const Dispatch*> plan_files(const Trading& trading) {
  std::map<std::string, const Dispatch*> files;
  const auto add_rounds = [&](const std::string& strategy, const std::vector<Trading::Round>& rounds) {
    for (std::size_t index = 0; index < rounds.size(); ++index) {
      if (!rounds[index].plan.columns().empty())
        files[plan_name(strategy, schedule_name(index, rounds[index].name))] = &rounds[index].plan;
    }
  };
  add_rounds("", trading.rounds);
  for (const Trading::Variant& variant : trading.variants) {
    if (variant.dispatch.columns().empty()) continue;
    files[plan_name(variant.name, "")] = &variant.dispatch;
    add_rounds(variant.name, variant.rounds);
  }
  return files;
}

}  // namespace gridwright
