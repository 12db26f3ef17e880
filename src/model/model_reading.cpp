#include <algorithm>
#include <cmath>

#include "model/model.hpp"

namespace gridwright {
namespace {

/// Zeroes what rounding left behind: a millionth of a unit, less in a very small system and more in a very large one.
Series without_round_off(const Series& series, double largest) {
  const double dust = std::clamp(1e-6, 1e-10 * largest, 1e-7 * largest);
  return series.map([&](double value) { return std::abs(value) < dust ? 0 : value; });
}

double nearer_bound(const Row& row, double activity) {
  return row.upper - activity < activity - row.lower ? row.upper : row.lower;
}

double magnitude(const Series& series) { return std::max(series.highest(), -series.lowest()); }

}  // namespace

std::map<std::string, Expression> Model::reported_traces() const {
  std::map<std::string, Expression> all;
  for (const ReportedTrace& each : traces_) all[each.trace.title()] = each.expression;
  return all;
}

std::map<std::string, Expression> Model::reported_sizes() const {
  std::map<std::string, Expression> all;
  for (const ReportedSize& each : sizes_) all[each.size.name] = each.total;
  return all;
}

double Model::total(const Expression& expression, std::span<const double> values) const {
  double sum = 0;
  for (int step = 0; step < axis().steps(); ++step) sum += expression.value(values, step);
  return sum;
}

double Model::price(int bus, int step, std::span<const double> duals) const {
  if (!has_balance(bus)) return 0;
  // The dual is the cost of one more kW through a weighted step.
  return without_round_off(duals[balance_row(bus, step)] / (axis().step_hours() * axis().weights()[step]), 10)[0];
}

Dispatch Model::read(std::span<const double> values, std::span<const double> duals) const {
  std::vector<ResultSeries> traces;
  double largest_power = 0;
  for (const ReportedTrace& reported : traces_) {
    traces.push_back(reported.trace);
    traces.back().values =
        Series::generate(axis().steps(), [&](int step) { return reported.expression.value(values, step); });
    if (reported.trace.dimension == Dimension::power)
      largest_power = std::max(largest_power, magnitude(traces.back().values));
  }
  Dispatch dispatch;
  for (ResultSeries& trace : traces) {
    trace.values = without_round_off(trace.values, largest_power);
    dispatch.add(std::move(trace));
  }
  for (const ReportedSize& reported : sizes_) {
    ChosenSize size = reported.size;
    size.total = size.existing + without_round_off(reported.total.value(values, 0) - size.existing, largest_power)[0];
    dispatch.add(std::move(size));
  }
  for (int bus = 0; bus < std::ssize(buses_) && !duals.empty(); ++bus) {
    const Series prices =
        !has_balance(bus) ? 0 : Series::generate(axis().steps(), [&](int step) { return price(bus, step, duals); });
    dispatch.add(ResultSeries{buses_[bus].name, "price", Dimension::price, prices, true});
  }
  return dispatch;
}

std::vector<LimitState> Model::read_limits(std::span<const double> values, std::span<const double> duals) const {
  constexpr double closeness = 1e-6;
  const Program& all = program();
  std::vector<LimitState> limits;
  for (const Watch& watch : watches_) {
    LimitState limit = watch.limit;
    for (int row = watch.first_row; row < watch.end_row; ++row) {
      const double activity = all.activity(row, values);
      const double bound = nearer_bound(all.rows[row], activity);
      // The row of a billing year holds that year's share of a yearly amount. The year with the most is reported.
      const auto year = year_shares_.find(row);
      const double share = year != year_shares_.end() ? year->second : 1;
      if (limit.target && share > 0) limit.value = std::max(limit.value.value_or(-infinity), activity / share);
      if (std::abs(activity - bound) > closeness * std::max(1.0, std::abs(bound))) continue;
      limit.binds = true;
      if (duals.empty()) continue;
      limit.shadow_price += std::abs(duals[row]) * share / axis().year_share();
    }
    // The rows sum <= max and -sum <= -min. If max = min, a solver may add the same amount to both their duals.
    if (limit.shadow_price > 0 && !limit.target && watch.end_row - watch.first_row == 2 &&
        all.rows[watch.first_row].tag.is_linking())
      limit.shadow_price = std::abs(duals[watch.first_row] - duals[watch.first_row + 1]) / axis().year_share();
    if (!watch.figure.is_known()) {
      const Term& term = watch.figure.terms.front();
      const Column& column = all.columns[term.first];
      limit.value = watch.figure.value(values, 0);
      limit.binds = column.upper - values[term.first] <= closeness * std::max(1.0, column.upper);
      double reduced_cost = column.cost;
      for (int row = 0; limit.binds && row < all.row_count(); ++row) {
        for (const Entry& entry : all.entries(row))
          reduced_cost -= entry.column == term.first ? entry.value * duals[row] : 0;
      }
      if (limit.binds) limit.shadow_price = std::max(0.0, -reduced_cost) / term.coefficient[0] / axis().year_share();
    }
    limits.push_back(std::move(limit));
  }
  return limits;
}

}  // namespace gridwright
