#include "solve/ties/secondary_objective.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "solve/lp/lp.hpp"
#include "solve/subprogram.hpp"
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
    keep_connected_to(improving_columns());
  }

  [[nodiscard]] std::vector<double> solve(const Control& control) const {
    if (std::find(free_.begin(), free_.end(), true) == free_.end()) return {};
    Subprogram part = build();
    Control finishing = control.finishing("cleaning up");
    if (finishing.options.solver == Solver::staged) finishing.options.solver = Solver::automatic;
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
  struct Room {
    bool down = false;
    bool up = false;
  };

  [[nodiscard]] double weight(int column) const {
    return program_.families[program_.columns[column].tag.family].tie_break_weight;
  }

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

  /// Which ways a column can move, given its bounds and the rows in which it is the only free column.
  [[nodiscard]] Room room_of(int index, double round_off) const {
    const Column& column = program_.columns[index];
    Room room{values_[index] > column.lower + round_off, values_[index] < column.upper - round_off};
    for (const auto [row, value] : face_.view.uses(index)) {
      if (free_count_[row] > 1) continue;
      const double activity = program_.activity(row, values_);
      if (activity >= program_.rows[row].upper - round_off) (value > 0 ? room.up : room.down) = false;
      if (activity <= program_.rows[row].lower + round_off) (value > 0 ? room.down : room.up) = false;
    }
    return room;
  }

  [[nodiscard]] double reduced_weight(int column, const std::vector<double>& multipliers) const {
    double reduced = weight(column);
    for (const auto [row, value] : face_.view.uses(column)) reduced -= value * multipliers[row];
    return reduced;
  }

  /// Multipliers of the binding rows that make the reduced weight zero for columns strictly between their bounds. Those
  /// that substitution cannot find are 0. Poor multipliers are safe: they only make more columns seem to improve.
  [[nodiscard]] std::vector<double> multipliers_for(const std::vector<Room>& rooms) const {
    std::vector<double> multipliers(program_.rows.size());
    std::vector<bool> unknown(program_.rows.size());
    std::vector<int> unknown_count(program_.columns.size());
    std::vector<int> ready;
    for (int row = 0; row < program_.row_count(); ++row) unknown[row] = face_.binding[row] && free_count_[row] > 0;
    for (int column = 0; column < program_.column_count(); ++column) {
      if (!rooms[column].down || !rooms[column].up) continue;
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
          if (unknown[row]) assign(row, reduced_weight(ready[next], multipliers) / value);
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

  [[nodiscard]] std::vector<int> improving_columns() const {
    const double round_off = verify::round_off_level(values_);
    std::vector<Room> rooms(program_.columns.size());
    for (int column = 0; column < program_.column_count(); ++column) {
      if (free_[column]) rooms[column] = room_of(column, round_off);
    }
    const std::vector<double> multipliers = multipliers_for(rooms);
    std::vector<int> improving;
    for (int column = 0; column < program_.column_count(); ++column) {
      if (!free_[column]) continue;
      const double reduced = reduced_weight(column, multipliers);
      const bool is_optimal = std::abs(reduced) <= 1e-9 || !(reduced > 0 ? rooms[column].down : rooms[column].up);
      if (!is_optimal) improving.push_back(column);
    }
    return improving;
  }

  void keep_connected_to(std::vector<int> columns) {
    std::vector<bool> reached(program_.columns.size());
    std::vector<bool> visited(program_.rows.size());
    for (const int column : columns) reached[column] = true;
    while (!columns.empty()) {
      const int column = columns.back();
      columns.pop_back();
      for (const ColumnView::Use& use : face_.view.uses(column)) {
        if (visited[use.row]) continue;
        visited[use.row] = true;
        for (const Entry& entry : program_.entries(use.row)) {
          if (!free_[entry.column] || reached[entry.column]) continue;
          reached[entry.column] = true;
          columns.push_back(entry.column);
        }
      }
    }
    free_ = std::move(reached);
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
