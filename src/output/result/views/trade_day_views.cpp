#include "output/result/views/trade_day_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace gridwright {
namespace {

constexpr std::size_t most_charts = 6;

class DayCharts {
 public:
  explicit DayCharts(const System& system, const Market& market)
      : system_(system),
        market_(market),
        steps_(market.day_starts.size() > 1 ? market.day_starts[1] : system.axis.steps()) {}

  /// What the weather leaves to each source, and how that changes from one auction to the next.
  void add_forecasts(const std::vector<Trading::Round>& rounds) {
    page::Chart first = lines("Forecasts for the first auction", "Available");
    std::vector<page::Chart> updated;
    for (const auto& asset : system_.assets) {
      if (rounds.front().plan.with_role(asset->name, FlowRole::curtailed_output).empty()) continue;
      page::Chart own = lines("Forecasts of " + asset->name, "Available");
      for (const Trading::Round& round : rounds) {
        if (round.plan.columns().empty()) continue;
        const Series power =
            round.plan.series(asset->name, "output") + round.plan.sum(asset->name, FlowRole::curtailed_output);
        const page::Curve curve = curve_of(round.name, power);
        const auto is_near = [](std::optional<double> one, std::optional<double> other) {
          return std::abs(one.value_or(0) - other.value_or(0)) < 1e-4;
        };
        if (own.curves.empty()) first.add(curve_of(asset->name, power));
        if (own.curves.empty() || !std::ranges::equal(curve.values, own.curves.back().values, is_near))
          own.curves.push_back(curve);
      }
      if (own.curves.size() > 1 && updated.size() < most_charts) updated.push_back(std::move(own));
    }
    charts_.push_back(std::move(first));
    charts_.insert(charts_.end(), updated.begin(), updated.end());
  }

  void add_profiles() {
    std::vector<page::Chart> offers;
    for (const InputCharts::OfferedProfile& profile : system_.info.charts.profiles) {
      const std::string title = "Profiles offered by " + profile.demand;
      if (offers.empty() || offers.back().title != title) offers.push_back(lines(title, "Demand"));
      offers.back().add(curve_of(profile.name, profile.power));
    }
    offers.resize(std::min(offers.size(), most_charts));
    charts_.insert(charts_.end(), offers.begin(), offers.end());
  }

  /// `strategy` ends each title.
  void add_strategy(const std::string& strategy, const std::vector<Trading::Round>& rounds) {
    if (rounds.empty()) return;
    page::Chart traded = stack("Traded power" + strategy, "Sold", "Purchases are negative.");
    Series position;
    for (const Trading::Round& round : rounds) {
      traded.add(bars_of(round.name, round.sold));
      position = position + round.sold;
    }
    traded.add(bars_of("Net sale", position, true));
    charts_.push_back(std::move(traded));

    page::Chart assets =
        stack("All assets after the first auction" + strategy, "Power", "What an asset takes is negative.");
    std::map<std::string, Series> feed_ins;
    for (const ResultSeries& column : rounds.front().plan.columns()) {
      if (column.sign() != 0 && !column.of_bus && system_.buses[column.bus].carrier == market_.carrier)
        feed_ins[column.owner] = feed_ins[column.owner] + column.sign() * column.values;
    }
    // A line without losses feeds in as much as it takes, so it has no bar.
    for (const auto& asset : system_.assets) {
      if (std::ranges::find(market_.grids, asset->name) == market_.grids.end())
        assets.add(bars_of(asset->name,
                           feed_ins[asset->name].map([](double power) { return std::abs(power) < 1e-6 ? 0 : power; })));
    }
    if (assets.curves.empty()) return;
    assets.add(bars_of("Net sale", rounds.front().position, true));
    charts_.push_back(std::move(assets));
  }

  std::vector<page::Chart> take() { return std::move(charts_); }

 private:
  static page::Chart lines(std::string title, std::string label) {
    return {"lines", std::move(title), {"Time from the start", "h"}, {std::move(label), "kW"}};
  }

  [[nodiscard]] page::Chart stack(std::string title, std::string label, std::string note) const {
    page::Chart chart{.kind = "stack",
                      .title = std::move(title),
                      .x = {"Time of day"},
                      .y = {std::move(label), "kW"},
                      .note = std::move(note)};
    for (int step = 0; step < steps_; ++step) {
      const std::int64_t minute = second_of_day(system_.axis.zone().wall(system_.axis.at(step))) / 60;
      chart.categories.push_back(fmt::format("{:02}:{:02}", minute / 60, minute % 60));
    }
    return chart;
  }

  [[nodiscard]] page::Curve bars_of(std::string name, const Series& power, bool overlay = false) const {
    page::Curve curve{.name = std::move(name), .overlay = overlay};
    for (int step = 0; step < steps_; ++step) curve.values.emplace_back(power[step]);
    return curve;
  }

  [[nodiscard]] page::Curve curve_of(std::string name, const Series& power) const {
    page::Curve curve = bars_of(std::move(name), power);
    for (int step = 0; step < steps_; ++step) curve.positions.push_back(step * system_.axis.step_hours());
    return curve;
  }

  const System& system_;
  const Market& market_;
  int steps_;
  std::vector<page::Chart> charts_;
};

}  // namespace

page::Chapter trade_day_chapter(const System& system, const Trading& trading) {
  if (!system.market) return {};
  DayCharts day(system, *system.market);
  day.add_forecasts(trading.rounds);
  day.add_profiles();
  if (trading.variants.empty()) day.add_strategy("", trading.rounds);
  for (const Trading::Variant& variant : trading.variants) day.add_strategy(": " + variant.label, variant.rounds);
  return {trading.days > 1 ? "The first day of trade" : "The day of trade", day.take()};
}

}  // namespace gridwright
