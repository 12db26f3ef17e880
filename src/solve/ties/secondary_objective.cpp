#include "solve/ties/secondary_objective.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/threads.hpp"
#include "solve/lp/lp.hpp"
#include "solve/subprogram.hpp"
#include "solve/ties/pricing.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// A second LP over the whole face would take as long as the first. But multipliers found in one pass prove that nearly
/// all columns are optimal already, so only the others are solved for.
class SecondaryProgram {
 public:
  SecondaryProgram(const OptimalFace& face, std::span<const double> values)
      : face_(face), program_(face.program), values_(values), free_(face.tied), free_count_(program_.rows.size()) {
    for (int column = 0; column < program_.column_count(); ++column) {
      if (!free_[column]) continue;
      for (const ColumnView::Use& use : face_.view.uses(column)) ++free_count_[use.row];
    }
    drop_determined_columns();
    drop_optimal_columns();
  }

  [[nodiscard]] std::vector<double> solve(const Control& control) const {
    if (std::find(free_.begin(), free_.end(), true) == free_.end()) return {};
    Subprogram part = build();
    Control finishing = control.finishing("cleaning up");
    if (finishing.options.solver == Solver::staged) finishing.options.solver = Solver::automatic;
    // If the staged solver fails on a large face, HiGHS could take hours. The ties then stay as they are.
    constexpr int most_rows_for_highs = 100'000;
    if (finishing.options.solver == Solver::automatic && part.program.row_count() > most_rows_for_highs)
      finishing.is_heuristic = true;
    std::vector<double> values(values_.begin(), values_.end());
    constexpr int most_rounds = 3;
    for (int round = 0; round < most_rounds; ++round) {
      Solution found;
      try {
        found = solve_lp(part.program, finishing);
      } catch (const std::runtime_error&) {
        return {};  // the solution stays as it was, and the search deals with its overlaps
      }
      if (!found.is_usable()) return {};
      part.copy_back(found.values, values);
      if (!close_new_overlaps(values, part)) break;
    }
    return values;
  }

 private:
  /// A binding row with one free column determines it, and that may determine the next.
  void drop_determined_columns() {
    std::vector<int> rows;
    for (int row = 0; row < program_.row_count(); ++row) {
      if (face_.binding[row] && free_count_[row] == 1) rows.push_back(row);
    }
    while (!rows.empty()) {
      const int row = rows.back();
      rows.pop_back();
      for (const Entry& entry : program_.entries(row)) {
        if (!free_[entry.column]) continue;
        free_[entry.column] = false;
        for (const ColumnView::Use& use : face_.view.uses(entry.column)) {
          if (--free_count_[use.row] == 1 && face_.binding[use.row]) rows.push_back(use.row);
        }
      }
    }
  }

  /// Keeps the columns that rows connect to an improving one. A linking row would connect nearly all steps, so it leads
  /// only to those groups of columns that can change its activity.
  void drop_optimal_columns() {
    const Pricing pricing(face_, values_, free_, free_count_);
    std::vector<int> improving;
    const std::vector<bool> none(program_.columns.size());
    std::vector<bool> affects_linking_rows = none;
    side_by_side(
        program_.entry_count(), [&] { improving = pricing.improving_columns(weights()); },
        [&] {
          if (const std::vector<double> sum = sum_of_linking_rows(); !sum.empty())
            affects_linking_rows = connected_to(pricing.changing_columns(sum), none);
        });
    free_ = connected_to(std::move(improving), affects_linking_rows);
  }

  [[nodiscard]] std::vector<double> weights() const {
    std::vector<double> all;
    all.reserve(program_.columns.size());
    for (const Column& column : program_.columns) all.push_back(program_.families[column.tag.family].tie_break_weight);
    return all;
  }

  /// One objective that changes if any linking row does. Each row has another factor, so that two of them do not
  /// cancel. It is empty if no linking row holds a free column.
  [[nodiscard]] std::vector<double> sum_of_linking_rows() const {
    std::vector<double> sum;
    for (int row = 0; row < program_.row_count(); ++row) {
      if (free_count_[row] == 0 || !program_.rows[row].tag.is_linking()) continue;
      sum.resize(program_.columns.size());
      double largest = 0;
      for (const auto [column, value] : program_.entries(row))
        largest = std::max(largest, free_[column] ? std::abs(value) : 0);
      const double factor = (2 + std::sin(row)) / largest;
      for (const auto [column, value] : program_.entries(row)) sum[column] += factor * value;
    }
    return sum;
  }

  /// Marks `columns`, and the free columns that rows connect to them. A linking row leads only to those in `linked`.
  [[nodiscard]] std::vector<bool> connected_to(std::vector<int> columns, const std::vector<bool>& linked) const {
    std::vector<bool> reached(program_.columns.size());
    std::vector<bool> visited(program_.rows.size());
    for (const int column : columns) reached[column] = true;
    while (!columns.empty()) {
      const int column = columns.back();
      columns.pop_back();
      for (const ColumnView::Use& use : face_.view.uses(column)) {
        if (visited[use.row]) continue;
        visited[use.row] = true;
        const std::vector<bool>& admitted = program_.rows[use.row].tag.is_linking() ? linked : free_;
        for (const Entry& entry : program_.entries(use.row)) {
          if (!admitted[entry.column] || reached[entry.column]) continue;
          reached[entry.column] = true;
          columns.push_back(entry.column);
        }
      }
    }
    return reached;
  }

  [[nodiscard]] Subprogram build() const {
    // The sides are widened to hold the current solution, so that its round-off cannot make this infeasible.
    Subprogram part(program_, values_, free_, [&](int index, double open, double held) {
      const Row& row = program_.rows[index];
      return face_.binding[index] ? Row{open, open, row.tag}
                                  : Row{std::min(open, row.lower - held), std::max(open, row.upper - held), row.tag};
    });
    for (Column& column : part.program.columns) column.cost = program_.families[column.tag.family].tie_break_weight;
    renumber_steps(part.program);
    return part;
  }

  void renumber_steps(Program& part) const {
    std::vector<int> renumbered(program_.steps);
    const auto each_step = [&](auto visit) {
      for (Column& column : part.columns) {
        if (!column.tag.is_linking()) visit(column.tag.step);
      }
      for (Row& row : part.rows) {
        if (!row.tag.is_linking()) visit(row.tag.step);
      }
    };
    each_step([&](int step) { renumbered[step] = 1; });
    int steps = 0;
    for (int& step : renumbered) step = step > 0 ? steps++ : -1;
    part.steps = std::max(1, steps);
    each_step([&](int& step) { step = renumbered[step]; });
  }

  /// Where an exclusion is newly broken, holds the column that was zero at zero. Returns whether there was any.
  bool close_new_overlaps(const std::vector<double>& values, Subprogram& part) const {
    const double round_off = verify::round_off_level(values);
    bool closed = false;
    for (const Exclusion& pair : program_.exclusions) {
      const int idle = values_[pair.first] == 0 ? pair.first : pair.second;
      if (!pair.enforced || values_[idle] > 0 || std::min(values[pair.first], values[pair.second]) <= round_off)
        continue;
      part.column(idle).upper = 0;
      closed = true;
    }
    return closed;
  }

  const OptimalFace& face_;
  const Program& program_;
  std::span<const double> values_;
  std::vector<bool> free_;
  std::vector<int> free_count_;  ///< Of each row.
};

}  // namespace

std::vector<double> minimise_tie_break_weight(const OptimalFace& face, std::span<const double> values,
                                              const Control& control) {
  return SecondaryProgram(face, values).solve(control);
}

}  // namespace gridwright
