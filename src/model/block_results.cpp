#include "model/block_results.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {
namespace {

/// A bound binds if the solution is this close to it, relative to its size.
constexpr double binding_tolerance = 1e-6;

/// Sets round-off to zero. That is a millionth of a unit, less in a very small system and more in a very large one.
Series without_round_off(const Series& series, double largest) {
  const double least = std::clamp(1e-6, 1e-10 * largest, 1e-7 * largest);
  return series.map([&](double value) { return std::abs(value) < least ? 0 : value; });
}

double nearer_bound(const Row& row, double activity) {
  return row.upper - activity < activity - row.lower ? row.upper : row.lower;
}

double magnitude(const Series& series) { return std::max(series.highest(), -series.lowest()); }

LimitState read_row_limit(const BlockModel& model, const ReportedLimit& reported, std::span<const double> values,
                          std::span<const double> duals) {
  const Program& program = model.program();
  const double years = model.block.years();
  LimitState limit = reported.limit;
  for (int row = reported.first_row; row < reported.end_row; ++row) {
    const double activity = program.activity(row, values);
    const double bound = nearer_bound(program.rows[row], activity);
    // The row of a billing year holds that year's share of a yearly amount. The year with the most is reported.
    const auto year = model.annotations.year_shares.find(row);
    const double share = year != model.annotations.year_shares.end() ? year->second : 1;
    if (limit.target && share > 0) limit.value = std::max(limit.value.value_or(-infinity), activity / share);
    if (std::abs(activity - bound) > binding_tolerance * std::max(1.0, std::abs(bound))) continue;
    limit.binds = true;
    if (!duals.empty()) limit.shadow_price += std::abs(duals[row]) * share / years;
  }
  if (!(limit.shadow_price > 0 && reported.is_two_sided_sum)) return limit;
  // If max = min, a solver may add the same amount to the duals of both sides.
  const int half = (reported.end_row - reported.first_row) / 2;
  limit.shadow_price = 0;
  for (int row = reported.first_row; row < reported.first_row + half; ++row)
    limit.shadow_price += std::abs(duals[row] - duals[row + half]) / years;
  return limit;
}

/// The shadow price of a size's upper bound is its column's reduced cost.
LimitState read_size_limit(const Program& program, const ReportedLimit& reported, double years,
                           std::span<const double> values, ReducedCosts& reduced_costs) {
  const Term& term = reported.size.terms.front();
  const Column& column = program.columns[term.first];
  LimitState limit = reported.limit;
  limit.value = reported.size.value(values, 0);
  limit.binds = column.upper - values[term.first] <= binding_tolerance * std::max(1.0, column.upper);
  if (!limit.binds) return limit;
  limit.shadow_price = std::max(0.0, -reduced_costs.of(term.first)) / term.coefficient[0] / years;
  return limit;
}

}  // namespace

double ReducedCosts::of(int column) {
  if (costs_.empty()) {
    for (const Column& each : program_.columns) costs_.push_back(each.cost);
    for (int row = 0; row < program_.row_count(); ++row) {
      for (const Entry& entry : program_.entries(row)) costs_[entry.column] -= entry.value * duals_[row];
    }
  }
  return costs_[column];
}

double marginal_price(const BlockModel& model, int bus, int step, std::span<const double> duals) {
  if (model.balance_rows[bus] < 0) return 0;
  // The dual is the cost of one more kW throughout a weighted step, after tax.
  const double hours = model.block.weight * model.axis().step_hours() * model.axis().weights()[step];
  return without_round_off(duals[model.balance_rows[bus] + step] / hours / model.economics.after_tax(), 10)[0];
}

Dispatch read_dispatch(const BlockModel& model, std::span<const double> values, std::span<const double> duals) {
  const int steps = model.axis().steps();
  std::vector<ResultSeries> columns;
  double largest_power = 0;
  for (const Flows::Flow& flow : model.flows.all()) {
    ResultSeries& column = columns.emplace_back(flow.column);
    column.values = Series::generate(steps, [&](int step) { return flow.expression.value(values, step); });
    if (column.dimension == Dimension::power) largest_power = std::max(largest_power, magnitude(column.values));
  }
  for (const Flows::Derived& derived : model.flows.derived())
    columns.emplace_back(derived.column).values =
        Series::generate(steps, [&](int step) { return derived.value(values, step); });
  Dispatch dispatch;
  for (ResultSeries& column : columns) {
    column.values = without_round_off(column.values, largest_power);
    dispatch.add(std::move(column));
  }
  for (const BlockModel::ReportedSize& reported : model.sizes) {
    const auto shown = [&](const Expression& amount) { return (1 / reported.rating * amount).value(values, 0); };
    ChosenSize size = reported.size;
    size.existing = shown(reported.capacity->standing);
    size.total = size.existing + without_round_off(shown(reported.capacity->addition.amount), largest_power)[0];
    size.faded = shown(reported.capacity->faded);
    dispatch.add(std::move(size));
  }
  for (const auto& [key, capacity] : model.capacity_plan.capacities()) {
    for (auto [vintage, addition] : capacity.vintages) {
      vintage.amount = addition.amount.value(values, 0);
      if (vintage.amount > 0) dispatch.add(size_name(key.first, key.second), vintage);
    }
  }
  for (int bus = 0; bus < std::ssize(model.buses) && !duals.empty(); ++bus) {
    const auto price = [&](int step) { return marginal_price(model, bus, step, duals); };
    dispatch.add(ResultSeries{model.buses[bus].name, "price", Dimension::price,
                              model.balance_rows[bus] < 0 ? 0 : Series::generate(steps, price), true});
  }
  return dispatch;
}

double round_off_cost_of(const Program& program, std::span<const double> values) {
  double cost = 0;
  for (int column = 0; column < program.column_count(); ++column)
    cost += std::abs(values[column]) < 1e-6 ? std::abs(values[column] * program.columns[column].cost) : 0;
  return cost;
}

std::vector<LimitState> read_limits(const BlockModel& model, double years, std::span<const double> values,
                                    std::span<const double> duals, ReducedCosts& reduced_costs) {
  std::vector<LimitState> limits;
  limits.reserve(model.annotations.limits.size());
  for (const ReportedLimit& reported : model.annotations.limits) {
    limits.push_back(reported.size.is_known()
                         ? read_row_limit(model, reported, values, duals)
                         : read_size_limit(model.program(), reported, years, values, reduced_costs));
  }
  return limits;
}

}  // namespace gridwright
