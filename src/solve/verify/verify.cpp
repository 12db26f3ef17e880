#include "solve/verify/verify.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <mutex>
#include <numeric>
#include <vector>

#include "core/phases.hpp"
#include "core/threads.hpp"

namespace gridwright::verify {
namespace {

/// A sum may be off by this share of its terms, plus the round-off level of the whole solution.
constexpr double tolerance = 1e-7;

double excess(double value, double lower, double upper) { return std::max(lower - value, value - upper); }

/// The Lagrangian bound: min over the column bounds of (cost_weight c - A'y) x + y b.
struct Lagrangian {
  double value = 0;
  double magnitude = 0;  ///< The sum of the terms' absolute values.

  Lagrangian(const Program& program, double cost_weight, std::span<const double> values,
             std::span<const double> duals) {
    std::vector<double> reduced(program.columns.size());
    std::vector<double> terms(program.columns.size());
    for (int column = 0; column < program.column_count(); ++column) {
      reduced[column] = cost_weight * program.columns[column].cost;
      terms[column] = std::abs(reduced[column]);
    }
    for (int row = 0; row < program.row_count(); ++row) {
      const double side = duals[row] > 0 ? program.rows[row].lower : program.rows[row].upper;
      if (duals[row] == 0 || std::isinf(side)) continue;  // any multiplier gives a bound, so a wrong sign counts as 0
      add(duals[row] * side);
      for (const Entry& entry : program.entries(row)) {
        reduced[entry.column] -= entry.value * duals[row];
        terms[entry.column] += std::abs(entry.value * duals[row]);
      }
    }
    const double round_off = round_off_level(terms);
    for (int index = 0; index < program.column_count(); ++index) {
      const Column& column = program.columns[index];
      double at = reduced[index] > 0 ? column.lower : column.upper;
      if (std::abs(reduced[index]) <= tolerance * terms[index] + round_off) {
        // This reduced cost is only round-off, so it must not be multiplied by a distant or infinite bound. The column
        // is taken to lie between zero and twice its value.
        const double value_now = values.empty() ? 0 : values[index];
        at = std::clamp(at, value_now - std::abs(value_now), value_now + std::abs(value_now));
      }
      add(reduced[index] * at);
    }
  }

  void add(double term) {
    value += term;
    magnitude += std::abs(term);
  }
};

/// Checks values against a program's bounds and rows. An unknown column is skipped, and so is each row that holds one.
struct FeasibilityCheck {
  const Program& program;
  std::span<const double> values;
  const std::vector<bool>& unknown;
  double round_off = round_off_level(values);

  [[nodiscard]] bool is_unknown(int column) const { return !unknown.empty() && unknown[column]; }

  [[nodiscard]] std::optional<std::string> columns(int first, int end) const {
    for (int index = first; index < end; ++index) {
      if (is_unknown(index)) continue;
      const Column& column = program.columns[index];
      const double value = values[index];
      const bool inside = excess(value, column.lower, column.upper) <= tolerance * std::abs(value) + round_off;
      if (!std::isfinite(value) || !inside || (column.integer && value != std::round(value)))
        return fmt::format("{} may not be {}", program.name(column.tag), value);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<std::string> rows(int first, int end) const {
    for (int index = first; index < end; ++index) {
      double sum = 0;
      double allowed = round_off;
      for (const Entry& entry : program.entries(index)) {
        sum += entry.value * values[entry.column];
        allowed += std::abs(entry.value) * (tolerance * std::abs(values[entry.column]) + round_off);
      }
      const Row& row = program.rows[index];
      if (const double off = excess(sum, row.lower, row.upper); off > allowed) {
        if (std::any_of(program.entries(index).begin(), program.entries(index).end(),
                        [&](const Entry& entry) { return is_unknown(entry.column); }))
          continue;
        return fmt::format("{} is off by {:g}", program.name(row.tag), off);
      }
    }
    return std::nullopt;
  }
};

}  // namespace

double round_off_level(std::span<const double> values) {
  const double sum = std::transform_reduce(values.begin(), values.end(), 0.0, std::plus(),
                                           [](double value) { return std::abs(value); });
  return 1e-10 * sum / std::max(1.0, static_cast<double>(values.size())) + 1e-13;
}

std::optional<std::string> violation(const Program& program, std::span<const double> values,
                                     const std::vector<bool>& unknown) {
  const Phase phase("verifying");
  const FeasibilityCheck check{program, values, unknown};
  // Each finds the first fault among its own, and the first of those is reported.
  std::mutex mutex;
  std::map<int, std::string> faults;
  const auto note = [&](int place, std::optional<std::string> fault) {
    const std::scoped_lock lock(mutex);
    if (fault) faults.emplace(place, std::move(*fault));
  };
  parallel_ranges(program.column_count(), [&](int first, int end) { note(first, check.columns(first, end)); });
  if (faults.empty())
    parallel_ranges(program.row_count(), [&](int first, int end) { note(first, check.rows(first, end)); });
  return faults.empty() ? std::nullopt : std::optional(faults.begin()->second);
}

bool nearly_holds(const Program& program, std::span<const double> values) {
  double demand = 0;  // of a mean step
  for (const Row& row : program.rows)
    demand += row.lower == row.upper && !row.tag.is_linking() ? std::abs(row.lower) / program.steps : 0;
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    const double activity = program.activity(index, values);
    if (!(excess(activity, row.lower, row.upper) <= 1e-5 * std::max(demand, std::abs(activity)))) return false;
  }
  return true;
}

std::optional<std::string> overlap(const Program& program, std::span<const double> values) {
  for (const Exclusion& pair : program.exclusions) {
    if (pair.enforced && values[pair.first] > 0 && values[pair.second] > 0) {
      return fmt::format("{} and {} are both above zero", program.name(program.columns[pair.first].tag),
                         program.name(program.columns[pair.second].tag));
    }
  }
  return std::nullopt;
}

double dual_bound(const Program& program, std::span<const double> values, std::span<const double> duals) {
  const Phase phase("verifying");
  const double bound = program.offset + Lagrangian(program, 1, values, duals).value;
  return std::isfinite(bound) ? bound : -infinity;
}

bool proves_infeasible(const Program& program, std::span<const double> multipliers, std::span<const double> values) {
  const Lagrangian contradiction(program, 0, values, multipliers);
  return contradiction.value > (values.empty() ? 100 : 0.01) * tolerance * contradiction.magnitude;
}

}  // namespace gridwright::verify
