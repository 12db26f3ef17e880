#include "solve/dp/parametric_lp.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright::dp {
namespace {

constexpr double smallest_pivot = 1e-9;
constexpr double primal_tolerance = 1e-11;  ///< As a share of the largest flow.
constexpr double dual_tolerance = 1e-7;     ///< As a share of the usual price. The verifier allows duals as much.
constexpr int most_pivots = 500;

}  // namespace

void ParametricLp::clear() {
  bounds_.clear();
  costs_.clear();
  tableau_.entries.clear();
  tableau_.reduced_costs.clear();
  tableau_.values.clear();
  tableau_.basic.clear();
  tableau_.nonbasic.clear();
  is_exact_ = true;
}

/// Each column starts at its cheaper bound, which makes the first basis dual feasible.
void ParametricLp::add_column(Interval bounds, double cost) {
  const bool is_open = std::isinf(cost < 0 ? bounds.upper : bounds.lower);
  if (is_open && std::abs(cost) < dual_tolerance * scales_.price) cost = 0;
  const bool starts_high = cost < 0 || (cost == 0 && std::isinf(bounds.lower));
  if (std::isinf(bounds.lower)) bounds.lower = std::min(0.0, bounds.upper) - scales_.far();
  if (std::isinf(bounds.upper)) bounds.upper = std::max(0.0, bounds.lower) + scales_.far();
  tableau_.nonbasic.push_back(width());
  tableau_.reduced_costs.push_back(cost);
  tableau_.values.push_back(starts_high ? bounds.upper : bounds.lower);
  bounds_.push_back(bounds);
  costs_.push_back(cost);
}

void ParametricLp::add_row(Interval sides, std::span<const Entry> entries) {
  const std::size_t start = tableau_.entries.size();
  tableau_.entries.resize(start + costs_.size());
  double activity = 0;
  for (const auto [column, value] : entries) {
    tableau_.entries[start + column] = value;
    activity += value * tableau_.values[column];
  }
  tableau_.basic.push_back(static_cast<int>(bounds_.size()));
  tableau_.values.push_back(activity);
  bounds_.push_back(sides);
}

double ParametricLp::objective() const {
  double sum = 0;
  for (int column = 0; column < width(); ++column) sum += costs_[column] * tableau_.values[column];
  return sum;
}

ColumnSet ParametricLp::support() const {
  ColumnSet found = 0;
  for (int column = 0; column < width(); ++column) {
    if (tableau_.values[column] > 100 * primal_tolerance * scales_.flow) found |= ColumnSet{1} << column;
  }
  return found;
}

bool ParametricLp::is_far(int variable) const {
  return variable < width() && std::abs(tableau_.values[variable]) > 0.99 * scales_.far();
}

/// The dual ratio test: the cheapest nonbasic variable that moves the row's basic variable in this direction, or -1.
int ParametricLp::entering_place(int row, double direction, int barred_place) const {
  int chosen = -1;
  double least_ratio = infinity;
  double largest_rate = 0;
  for (int place = 0; place < width(); ++place) {
    const double rate = direction * entry(row, place);
    if (std::abs(rate) < smallest_pivot || place == barred_place) continue;
    const int variable = tableau_.nonbasic[place];
    const double value = tableau_.values[variable];
    if (rate > 0 ? value >= bounds_[variable].upper : value <= bounds_[variable].lower) continue;
    const double ratio = std::max(0.0, tableau_.reduced_costs[place] / rate);
    if (ratio < least_ratio || (ratio == least_ratio && std::abs(rate) > largest_rate)) {
      chosen = place;
      least_ratio = ratio;
      largest_rate = std::abs(rate);
    }
  }
  return chosen;
}

void ParametricLp::move(int place, double distance) {
  tableau_.values[tableau_.nonbasic[place]] += distance;
  for (int row = 0; row < height(); ++row) tableau_.values[tableau_.basic[row]] += entry(row, place) * distance;
}

void ParametricLp::pivot(int row, int place) {
  const int count = width();
  double* const pivot_row = tableau_.entries.data() + static_cast<std::ptrdiff_t>(row) * count;
  const double inverse = 1 / pivot_row[place];
  for (int index = 0; index < count; ++index) pivot_row[index] *= -inverse;
  pivot_row[place] = inverse;
  const auto substitute = [&](double* other) {
    const double factor = other[place];
    if (factor == 0) return;
    other[place] = 0;
    for (int index = 0; index < count; ++index) other[index] += factor * pivot_row[index];
  };
  for (int other = 0; other < height(); ++other) {
    if (other != row) substitute(tableau_.entries.data() + static_cast<std::ptrdiff_t>(other) * count);
  }
  substitute(tableau_.reduced_costs.data());
  std::swap(tableau_.basic[row], tableau_.nonbasic[place]);
  work += static_cast<long>(count) * (height() + 1);
}

void ParametricLp::check_far_bounds() {
  for (int place = 0; place < width(); ++place) {
    if (is_far(tableau_.nonbasic[place]) && std::abs(tableau_.reduced_costs[place]) > dual_tolerance * scales_.price)
      is_exact_ = false;
  }
}

/// Nothing can move the row's basic variable in this direction. That may be only because of an infinite bound's
/// stand-in.
void ParametricLp::check_dead_end(int row, double direction) {
  if (is_far(tableau_.basic[row])) is_exact_ = false;
  for (int place = 0; place < width(); ++place) {
    const int variable = tableau_.nonbasic[place];
    if (is_far(variable) &&
        direction * entry(row, place) * std::copysign(1.0, tableau_.values[variable]) >= smallest_pivot)
      is_exact_ = false;
  }
}

bool ParametricLp::minimise() {
  for (int pivots = 0; pivots < most_pivots; ++pivots) {
    int row = -1;
    double target = 0;
    double worst = primal_tolerance * scales_.flow;
    for (int index = 0; index < height(); ++index) {
      const int variable = tableau_.basic[index];
      const double nearest = std::clamp(tableau_.values[variable], bounds_[variable].lower, bounds_[variable].upper);
      if (std::abs(nearest - tableau_.values[variable]) <= worst) continue;
      worst = std::abs(nearest - tableau_.values[variable]);
      row = index;
      target = nearest;
    }
    if (row < 0) {
      check_far_bounds();
      return true;
    }
    const double distance = target - tableau_.values[tableau_.basic[row]];
    const int place = entering_place(row, distance > 0 ? 1 : -1, -1);
    if (place < 0) {
      check_dead_end(row, distance > 0 ? 1 : -1);
      return false;
    }
    move(place, distance / entry(row, place));
    tableau_.values[tableau_.basic[row]] = target;
    pivot(row, place);
  }
  is_exact_ = false;
  return false;
}

/// Moves the parameter from the optimum as far as it can go. Whenever a basic variable reaches a bound, a dual pivot
/// replaces it, and the next piece begins.
void ParametricLp::sweep(double direction, Piecewise& function, std::vector<ColumnSet>& supports) {
  int own =
      static_cast<int>(std::find(tableau_.nonbasic.begin(), tableau_.nonbasic.end(), 0) - tableau_.nonbasic.begin());
  if (own == width()) {
    const int row =
        static_cast<int>(std::find(tableau_.basic.begin(), tableau_.basic.end(), 0) - tableau_.basic.begin());
    own = entering_place(row, direction, -1);
    if (own < 0) return check_dead_end(row, direction);
    pivot(row, own);
    check_far_bounds();
  }
  const double end = direction > 0 ? bounds_[0].upper : bounds_[0].lower;
  double cost = objective();
  ColumnSet before = support();
  for (int pivots = 0; pivots < most_pivots; ++pivots) {
    const double start = tableau_.values[0];
    double length = direction * (end - start);
    int row = -1;
    for (int index = 0; index < height(); ++index) {
      const double rate = direction * entry(index, own);
      if (std::abs(rate) < smallest_pivot) continue;
      const int variable = tableau_.basic[index];
      const double room =
          ((rate > 0 ? bounds_[variable].upper : bounds_[variable].lower) - tableau_.values[variable]) / rate;
      if (room >= length) continue;
      length = std::max(0.0, room);
      row = index;
    }
    if (start + direction * length != start && length > 0) {
      move(own, direction * length);
      const double slope = tableau_.reduced_costs[own];
      const double next_cost = cost + direction * length * slope;
      function.push_back(direction > 0 ? Piece{start, tableau_.values[0], cost, slope}
                                       : Piece{tableau_.values[0], start, next_cost, slope});
      cost = next_cost;
      const ColumnSet after = support();
      supports.push_back(before | after);
      before = after;
    }
    if (row < 0) return check_far_bounds();
    const int leaving = tableau_.basic[row];
    const bool rises = direction * entry(row, own) > 0;
    tableau_.values[leaving] = rises ? bounds_[leaving].upper : bounds_[leaving].lower;
    const int place = entering_place(row, rises ? -1 : 1, own);
    if (place < 0) return check_dead_end(row, rises ? -1 : 1);
    pivot(row, place);
    check_far_bounds();
  }
  is_exact_ = false;
}

void ParametricLp::trace(Piecewise& function, std::vector<ColumnSet>& supports) {
  function.clear();
  supports.assign(1, support());
  const Piece point{tableau_.values[0], tableau_.values[0], objective(), 0};
  if (bounds_[0].lower < bounds_[0].upper) {
    optimum_ = tableau_;
    sweep(-1, function, supports);
    std::reverse(function.begin(), function.end());
    std::swap(tableau_, optimum_);
    sweep(1, function, supports);
  }
  if (function.empty()) function.push_back(point);
}

}  // namespace gridwright::dp
