#include "solve/mip/cardinality.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "solve/dp/prices.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright::mip {
namespace {

bool counts_free_binaries(const Program& program, int row) {
  const std::span<const Entry> entries = program.entries(row);
  const auto is_counted = [&](const Entry& entry) {
    const Column& column = program.columns[entry.column];
    return entry.value > 0 && column.is_binary() && column.lower == 0 && column.cost == 0 && !column.tag.is_linking();
  };
  return program.rows[row].tag.is_linking() && program.rows[row].lower > 0 && program.rows[row].upper == infinity &&
         entries.size() > 1 && std::all_of(entries.begin(), entries.end(), is_counted);
}

std::optional<Cardinality> read(const Program& program, int row) {
  Cardinality found{.row = row, .allowance = -program.rows[row].lower};
  std::vector<int> step_of(program.columns.size(), -1);
  for (const auto [column, weight] : program.entries(row)) {
    step_of[column] = static_cast<int>(found.steps.size());
    found.steps.push_back({column, weight, program.columns[column].upper > 0});
    found.allowance += weight;
  }
  for (int other = 0; other < program.row_count(); ++other) {
    for (const auto [column, value] : program.entries(other)) {
      if (other == row || step_of[column] < 0) continue;
      if (program.entries(other).size() > 1) return std::nullopt;
      if (value > program.rows[other].upper) found.steps[step_of[column]].can_close = false;
    }
  }
  for (const Exclusion& pair : program.exclusions) {
    if (step_of[pair.second] >= 0) found.steps[step_of[pair.second]].flows.push_back(pair.first);
  }
  return found;
}

/// For each step: 0 if it is closed, infinity if it cannot be, and else the sum of its flows.
std::vector<double> openings(const Cardinality& rule, std::span<const double> values) {
  const double round_off = verify::round_off_level(values);
  std::vector<double> found;
  found.reserve(rule.steps.size());
  for (const Cardinality::Step& step : rule.steps) {
    const double amount = step.can_close ? step.amount(values) : infinity;
    found.push_back(amount > round_off ? amount : 0);
  }
  return found;
}

}  // namespace

double Cardinality::Step::amount(std::span<const double> values) const {
  return std::accumulate(flows.begin(), flows.end(), 0.0, [&](double sum, int flow) { return sum + values[flow]; });
}

std::optional<Cardinality> Cardinality::find(const Program& program) {
  for (int row = 0; row < program.row_count(); ++row) {
    if (!counts_free_binaries(program, row)) continue;
    if (std::optional<Cardinality> found = read(program, row)) return found;
  }
  return std::nullopt;
}

double Cardinality::excess(std::span<const double> values) const {
  const std::vector<double> amounts = openings(*this, values);
  double open = 0;
  for (std::size_t index = 0; index < steps.size(); ++index) open += amounts[index] > 0 ? steps[index].weight : 0;
  return open - allowance;
}

std::vector<bool> Cardinality::to_close(std::span<const double> values, std::span<const double> gains) const {
  const std::vector<double> amounts = openings(*this, values);
  const auto claim = [&](int index) { return std::pair(amounts[index], gains.empty() ? 0 : gains[index]); };
  std::vector<int> order(steps.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int one, int other) { return claim(one) > claim(other); });
  std::vector<bool> closed(steps.size());
  double left = allowance;
  for (const int index : order) {
    closed[index] = steps[index].weight > left;
    if (!closed[index]) left -= steps[index].weight;
  }
  return closed;
}

void Cardinality::set_indicators(const std::vector<bool>& closed, std::vector<double>& values) const {
  for (std::size_t index = 0; index < steps.size(); ++index) values[steps[index].indicator] = closed[index] ? 1 : 0;
}

double Cardinality::multiplier(const dp::Prices& prices) const {
  return -prices.of_columns[steps.front().indicator] / steps.front().weight;
}

void Cardinality::set_multiplier(double wanted, dp::Prices& prices) const {
  const double change = wanted - multiplier(prices);
  prices.offset -= change * allowance;
  for (const Step& step : steps) {
    prices.of_columns[step.indicator] -= change * step.weight;
    prices.offset += change * step.weight;
  }
}

}  // namespace gridwright::mip
