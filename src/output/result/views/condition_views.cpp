#include "output/result/views/condition_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "physics/weather_checks.hpp"

namespace gridwright {
namespace {

constexpr std::size_t most_shown = 8;

std::vector<InputCharts::InputSeries> weather_courses(const System& system) {
  std::vector<InputCharts::InputSeries> series;
  if (!system.info.weather) return series;
  const Weather& weather = *system.info.weather;
  const auto add = [&](std::string label, const char* unit, const Weather::Values& values) {
    try {
      if (!values.empty()) series.push_back({std::move(label), unit, weather.lay(values, system.axis)});
    } catch (const InputError&) {
      return;  // a variable that no asset uses may have gaps
    }
  };
  add("Irradiance on the horizontal", "W/m2", global_irradiance(weather));
  if (const auto* wind = weather.wind_near(10)) add(fmt::format("Wind at {} m", wind->first), "m/s", wind->second);
  add("Air temperature", "°C", weather.temperature);
  return series;
}

bool has_months(const TimeAxis& axis) { return axis.periods().size() == 1 && axis.months().size() > 2; }

page::Chart monthly_chart(const InputCharts::InputSeries& input, const TimeAxis& axis) {
  page::Chart chart{"bars", input.label + ", by month", {"Month"}, {"Mean", input.unit}, {}, {{"Mean"}}};
  for (const Month& month : axis.months()) {
    double sum = 0;
    for (int step = month.first_step; step < month.end_step; ++step) sum += input.values[step];
    chart.categories.push_back(fmt::format("{:04}-{:02}", month.first_day.year, month.first_day.month));
    chart.curves.front().values.emplace_back(sum / (month.end_step - month.first_step));
  }
  return chart;
}

/// Sets PV plants that face different ways side by side.
void add_pv_yields(const System& system, std::vector<page::Chart>& charts) {
  const TimeAxis& axis = system.axis;
  std::vector<InputCharts::InputSeries> yields;
  for (const InputCharts::InputSeries& plant : system.info.charts.pv_yields) {
    const auto is_same = [&](const InputCharts::InputSeries& other) { return (other.values - plant.values).is(0); };
    if (yields.size() < most_shown && std::none_of(yields.begin(), yields.end(), is_same)) yields.push_back(plant);
  }
  if (yields.size() < 2 || axis.step_hours() > 3) return;
  page::Chart by_hour{
      "lines", "PV by tilt and orientation, on the mean day", {"Time of day", "h"}, {"Of the rating", "share"}};
  page::Chart by_month{"bars", "PV by tilt and orientation, by month", {"Month"}, {"Mean, of the rating", "share"}};
  std::map<std::int64_t, std::vector<int>> steps_at;
  for (int step = 0; step < axis.steps(); ++step)
    steps_at[second_of_day(axis.zone().wall(axis.at(step)))].push_back(step);
  for (const InputCharts::InputSeries& plant : yields) {
    page::Curve day{plant.label};
    for (const auto& [second, steps] : steps_at) {
      double sum = 0;
      double weight = 0;
      for (const int step : steps) {
        sum += axis.weights()[step] * plant.values[step];
        weight += axis.weights()[step];
      }
      day.positions.push_back(static_cast<double>(second) / seconds_an_hour + axis.step_hours() / 2);
      day.values.push_back(ratio(sum, weight));
    }
    by_hour.add(std::move(day));
    if (!has_months(axis)) continue;
    const page::Chart monthly = monthly_chart(plant, axis);
    by_month.categories = monthly.categories;
    by_month.add({plant.label, monthly.curves.front().values});
  }
  charts.insert(charts.end(), {by_hour, by_month});
}

void add_characteristics(const InputCharts& inputs, std::vector<page::Chart>& charts) {
  for (const InputCharts::Characteristic& shown : inputs.characteristics) {
    auto chart =
        std::find_if(charts.begin(), charts.end(), [&](const page::Chart& one) { return one.title == shown.title; });
    if (chart == charts.end())
      chart = charts.insert(chart, {"lines", shown.title, {shown.x_label, shown.x_unit}, {shown.y_label, "share"}});
    if (chart->curves.size() < most_shown)
      chart->add({shown.name, {shown.shares.begin(), shown.shares.end()}, shown.positions});
  }
}

page::Chart trend_chart(const System& system, const Outcome& outcome, double years) {
  page::Chart chart{"lines", "Prices over the project", {"Time", "years"}, {"Of the first year's", "share"}};
  const double start = system.economics.start_year;
  std::set<std::string> names;
  const auto add = [&](const std::string& name, const auto& index_in) {
    if (names.contains(name) || names.size() == most_shown) return;
    page::Curve curve{name};
    for (int year = 0; year <= years; ++year) {
      curve.positions.push_back(year);
      curve.values.emplace_back(index_in(start + year));
    }
    if (std::count(curve.values.begin(), curve.values.end(), 1.0) == std::ssize(curve.values)) return;
    names.insert(name);
    chart.add(std::move(curve));
  };
  for (const Accounts& asset : outcome.accounts) {
    for (const Outlay& outlay : asset.outlays)
      add(asset.name + ": investment",
          [&](double year) { return outlay.learning.factor(year) / outlay.learning.factor(start); });
    for (const Booking& booking : asset.bookings) {
      const auto index_in = [&](double year) { return booking.escalation.trend.ratio(year, start); };
      // The lines of a bill share the escalation of its energy, unless they have their own.
      const Cost part = booking.part == Cost::peaks || booking.part == Cost::standing ? Cost::imports : booking.part;
      const auto first = std::find_if(asset.bookings.begin(), asset.bookings.end(),
                                      [&](const Booking& each) { return each.part == part; });
      const bool has_own = !booking.item.empty() && first != asset.bookings.end() &&
                           first->escalation.levelised != booking.escalation.levelised;
      const std::string_view what = has_own ? booking.item : cost_names[static_cast<std::size_t>(part)];
      add(part == Cost::carbon ? "Carbon" : fmt::format("{}: {}", asset.name, what), index_in);
    }
  }
  return chart;
}

}  // namespace

std::vector<InputCharts::InputSeries> shown_input_series(const System& system) {
  std::vector<InputCharts::InputSeries> series = weather_courses(system);
  for (const InputCharts::InputSeries& input : system.info.charts.series) {
    if (series.size() == most_shown) break;
    const auto is_same = [&](const InputCharts::InputSeries& other) { return (other.values - input.values).is(0); };
    if (!input.values.is(input.values[0]) && std::none_of(series.begin(), series.end(), is_same))
      series.push_back(input);
  }
  return series;
}

page::Chapter condition_chapter(const System& system, const Outcome& outcome) {
  page::Chapter chapter{"Conditions"};
  if (has_months(system.axis)) {
    for (const InputCharts::InputSeries& input : weather_courses(system))
      chapter.charts.push_back(monthly_chart(input, system.axis));
  }
  add_pv_yields(system, chapter.charts);
  add_characteristics(system.info.charts, chapter.charts);
  if (outcome.finance) chapter.charts.push_back(trend_chart(system, outcome, outcome.finance->years));
  return chapter;
}

}  // namespace gridwright
