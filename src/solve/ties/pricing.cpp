#include "solve/ties/pricing.hpp"

#include <cmath>

#include "core/threads.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// For objectives whose largest coefficients are about 1.
constexpr double negligible_reduced_cost = 1e-9;

}  // namespace

Pricing::Pricing(const OptimalFace& face, std::span<const double> values, const std::vector<bool>& is_free,
                 const std::vector<int>& free_count)
    : face_(face), program_(face.program), rooms_(program_.columns.size()), is_priced_(program_.rows.size()) {
  for (int row = 0; row < program_.row_count(); ++row) is_priced_[row] = face.binding[row] && free_count[row] > 0;
  const double round_off = verify::round_off_level(values);
  // A column is stopped by its bounds, and by the rows in which it is the only free column.
  const auto room_of = [&](int index) {
    const Column& column = program_.columns[index];
    Room room{values[index] > column.lower + round_off, values[index] < column.upper - round_off};
    for (const auto [row, value] : face.view.uses(index)) {
      if (free_count[row] > 1) continue;
      const double activity = program_.activity(row, values);
      if (activity >= program_.rows[row].upper - round_off) (value > 0 ? room.up : room.down) = false;
      if (activity <= program_.rows[row].lower + round_off) (value > 0 ? room.down : room.up) = false;
    }
    return room;
  };
  parallel_ranges(program_.column_count(), [&](int first, int end) {
    for (int index = first; index < end; ++index) rooms_[index] = is_free[index] ? room_of(index) : Room();
  });
}

double Pricing::reduced_cost(int column, std::span<const double> objective, std::span<const double> multipliers) const {
  double reduced = objective[column];
  for (const auto [row, value] : face_.view.uses(column)) reduced -= value * multipliers[row];
  return reduced;
}

/// Multipliers of the binding rows that make the reduced cost zero for columns strictly between their bounds. Those
/// that substitution cannot find are 0.
std::vector<double> Pricing::multipliers_for(std::span<const double> objective, bool with_linking_rows) const {
  std::vector<double> multipliers(program_.rows.size());
  std::vector<bool> unknown = is_priced_;
  for (int row = 0; row < program_.row_count() && !with_linking_rows; ++row) {
    if (unknown[row] && program_.rows[row].tag.is_linking()) unknown[row] = false;
  }
  std::vector<int> unknown_count(program_.columns.size());
  std::vector<int> ready;
  for (int column = 0; column < program_.column_count(); ++column) {
    if (!rooms_[column].down || !rooms_[column].up) continue;
    for (const ColumnView::Use& use : face_.view.uses(column)) unknown_count[column] += unknown[use.row] ? 1 : 0;
    if (unknown_count[column] == 1) ready.push_back(column);
  }
  const auto assign = [&](int row, double multiplier) {
    multipliers[row] = multiplier;
    unknown[row] = false;
    for (const Entry& entry : program_.entries(row)) {
      if (--unknown_count[entry.column] == 1) ready.push_back(entry.column);
    }
  };
  std::size_t next = 0;
  const auto substitute = [&] {
    for (; next < ready.size(); ++next) {
      for (const auto [row, value] : face_.view.uses(ready[next])) {
        if (unknown[row]) assign(row, reduced_cost(ready[next], objective, multipliers) / value);
      }
    }
  };
  substitute();
  // A linking row blocks substitution for the most columns, so it is set to 0 first.
  for (const bool linking : {true, false}) {
    for (int row = 0; row < program_.row_count(); ++row) {
      if (!unknown[row] || program_.rows[row].tag.is_linking() != linking) continue;
      assign(row, 0);
      substitute();
    }
  }
  return multipliers;
}

std::vector<int> Pricing::improving_columns(std::span<const double> objective) const {
  const std::vector<double> multipliers = multipliers_for(objective, true);
  std::vector<int> improving;
  for (int column = 0; column < program_.column_count(); ++column) {
    const Room room = rooms_[column];
    if (!room.down && !room.up) continue;
    const double reduced = reduced_cost(column, objective, multipliers);
    if (!(std::abs(reduced) <= negligible_reduced_cost) && (reduced > 0 ? room.down : room.up))
      improving.push_back(column);
  }
  return improving;
}

std::vector<int> Pricing::changing_columns(std::span<const double> objective) const {
  const std::vector<double> multipliers = multipliers_for(objective, false);
  std::vector<int> changing;
  for (int column = 0; column < program_.column_count(); ++column) {
    if (!rooms_[column].down && !rooms_[column].up) continue;
    if (!(std::abs(reduced_cost(column, objective, multipliers)) <= negligible_reduced_cost))
      changing.push_back(column);
  }
  return changing;
}

}  // namespace gridwright
