#include "solve/ipm/presolve.hpp"

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"

namespace gridwright::staged {

std::uint64_t fixed_pattern(const Program& program) {
  std::uint64_t hash = program.entry_count() * program.rows.size() + program.columns.size();
  for (int index = 0; index < program.column_count(); ++index) {
    if (program.columns[index].is_fixed()) hash = (hash ^ static_cast<std::uint64_t>(index)) * 0x9e3779b97f4a7c15;
  }
  return hash;
}

Presolve::Presolve(const Program& program, Untouched /*unused*/)
    : program_(program),
      sides_(program.columns.size()),
      kinds_(program.columns.size()),
      absorbed_(program.rows.size()) {
  parallel_ranges(program.column_count(), [&](int first, int end) {
    for (int column = first; column < end; ++column) classify(column);
  });
  bounds_.reserve(program.rows.size());
  absorptions_.reserve(program.rows.size());
}

Presolve::Presolve(const Program& program, const Reductions* known) : Presolve(program, Untouched{}) {
  if (known != nullptr) {
    for (const int row : known->singletons) absorb_singleton(row);
    if (made_.fixed_after == known->fixed_after && made_.singletons.size() == known->singletons.size()) {
      for (const int row : known->variable_bounds) absorb_variable_bound(row);
      return;
    }
  }
  absorb_singletons();
  for (int row = 0; row < program.row_count(); ++row) absorb_variable_bound(row);
}

Presolve Presolve::of_singleton_rows(const Program& program) {
  Presolve presolve(program, Untouched{});
  presolve.absorb_singletons();
  return presolve;
}

void Presolve::absorb_singletons() {
  // Fixing a column can turn another row into a singleton. A few rounds find nearly all of those.
  constexpr int most_rounds = 6;
  for (int round = 0, fixed = -1; round < most_rounds && made_.fixed_after > fixed; ++round) {
    fixed = made_.fixed_after;
    for (int row = 0; row < program_.row_count(); ++row) {
      if (!absorbed_[row] && !has_two_open_columns(row)) absorb_singleton(row);
    }
  }
}

Reductions Presolve::reductions() const {
  Reductions all = made_;
  all.fixed_before = fixed_pattern(program_);
  return all;
}

void Presolve::classify(int column) {
  const Bound low = lower(column);
  const Bound high = upper(column);
  const bool is_fixed = low.constant == high.constant && low.slope == high.slope;
  kinds_[column] = {program_.columns[column].tag.is_linking(), is_fixed, is_fixed && low.slope == 0,
                    low.constant != 0 || low.linking >= 0};
}

void Presolve::set_bound(int& side, const Bound& bound) {
  side = static_cast<int>(bounds_.size());
  bounds_.push_back(bound);
}

bool Presolve::has_two_open_columns(int row) const {
  int open = 0;
  for (const Entry& entry : program_.entries(row)) {
    if (!kinds_[entry.column].is_constant && ++open == 2) return true;
  }
  return false;
}

Presolve::Remainder Presolve::remainder(int row) const {
  Remainder rest{.lower = program_.rows[row].lower, .upper = program_.rows[row].upper};
  for (const Entry& entry : program_.entries(row)) {
    if (kinds_[entry.column].is_constant) {
      const double term = entry.value * lower(entry.column).constant;
      rest.lower -= term;
      rest.upper -= term;
      rest.magnitude += std::abs(term);
    } else {
      (rest.count == 0 ? rest.first : rest.second) = entry;
      if (++rest.count > 2) break;
    }
  }
  return rest;
}

void Presolve::absorb_singleton(int row) {
  if (absorbed_[row] || contradictory_) return;
  const Remainder rest = remainder(row);
  if (rest.count > 1) return;
  const auto [column, value] = rest.first;
  const double least = rest.count == 0 ? 0 : value * (value > 0 ? lower(column) : upper(column)).constant;
  const double greatest = rest.count == 0 ? 0 : value * (value > 0 ? upper(column) : lower(column)).constant;
  const auto exceeds = [&](double one, double other) {
    return one > other && one - other > 1e-9 * (rest.magnitude + std::abs(one) + std::abs(other)) + 1e-12;
  };
  if (exceeds(rest.lower, greatest) || exceeds(least, rest.upper)) {
    contradictory_ = true;
    return;
  }
  absorbed_[row] = true;
  made_.singletons.push_back(row);
  if (rest.count == 0) return;
  const double from = (value > 0 ? rest.lower : rest.upper) / value;
  const double to = (value > 0 ? rest.upper : rest.lower) / value;
  if (from > lower(column).constant)
    set_bound(sides_[column].lower, {.constant = std::min(from, upper(column).constant), .row = row});
  if (to < upper(column).constant)
    set_bound(sides_[column].upper, {.constant = std::max(to, lower(column).constant), .row = row});
  classify(column);
  absorptions_.push_back({row, column, value});
  made_.fixed_after += is_fixed(column) ? 1 : 0;
}

void Presolve::absorb_variable_bound(int row) {
  if (absorbed_[row] || std::isinf(program_.rows[row].lower) == std::isinf(program_.rows[row].upper)) return;
  const Remainder rest = remainder(row);
  if (rest.count != 2) return;
  if (is_linking(rest.first.column) == is_linking(rest.second.column)) return;
  const Entry& linking = is_linking(rest.first.column) ? rest.first : rest.second;
  const Entry& local = is_linking(rest.first.column) ? rest.second : rest.first;
  const bool at_most = std::isinf(rest.lower);
  const Bound variable_bound{(at_most ? rest.upper : rest.lower) / local.value, -linking.value / local.value,
                             linking.column, row};
  const Bound low = lower(local.column);
  const Bound high = upper(local.column);
  // A column has one bound on each side, and both have to follow the same linking column. Any other row is kept.
  if (at_most == (local.value > 0)) {
    if (std::isfinite(high.constant) || (low.linking >= 0 && low.linking != linking.column)) return;
    set_bound(sides_[local.column].upper, variable_bound);
  } else {
    const bool implies_own =
        variable_bound.slope > 0 &&
        variable_bound.constant + variable_bound.slope * lower(linking.column).constant >= low.constant;
    if (low.linking >= 0 || !implies_own || high.linking != linking.column) return;
    set_bound(sides_[local.column].lower, variable_bound);
  }
  classify(local.column);
  absorbed_[row] = true;
  made_.variable_bounds.push_back(row);
  absorptions_.push_back({row, local.column, local.value});
}

void Presolve::complete_duals(std::vector<double>& duals) const {
  std::vector<double> reduced(program_.columns.size());
  for (int column = 0; column < program_.column_count(); ++column) reduced[column] = program_.columns[column].cost;
  const auto charge = [&](int row) {
    for (const Entry& entry : program_.entries(row)) reduced[entry.column] -= entry.value * duals[row];
  };
  for (int row = 0; row < program_.row_count(); ++row) {
    if (duals[row] != 0) charge(row);
  }
  // In reverse order, because a row was absorbed only after the rows that fixed its other columns.
  for (std::size_t remaining = absorptions_.size(); remaining > 0; --remaining) {
    const auto [row, column, value] = absorptions_[remaining - 1];
    const int side = reduced[column] > 0 ? sides_[column].lower : sides_[column].upper;
    if (side < 0 || bounds_[side].row != row) continue;
    duals[row] = reduced[column] / value;
    charge(row);
  }
}

}  // namespace gridwright::staged
