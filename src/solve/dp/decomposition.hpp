#pragma once

#include <span>
#include <vector>

#include "solve/dp/state_graph.hpp"
#include "solve/dp/structure.hpp"

namespace gridwright::dp {

enum class VariableKind {
  own,    ///< A column of this step.
  copy,   ///< A copy of a linking column, or of another step's.
  draw,   ///< The level before the step times the retention, minus the level after it.
  slack,  ///< By how much another store departs from the levels that it is held at.
};

/// A program split into one small problem for each step. Only the level of one store and the states of a graph pass
/// from step to step. Where a step's rows need a column from elsewhere, such as a size, the step gets a copy of it. The
/// rows that fit no step are left to be priced. The structure and the graph have to outlive it.
class Decomposition {
 public:
  /// A variable of a step's problem.
  struct Variable {
    VariableKind kind = VariableKind::own;
    int column = -1;  ///< Of the program, for the first two kinds.
  };

  struct LocalRow {
    int row = 0;  ///< Of the program.
    int first_entry = 0;
    int end_entry = 0;
  };

  /// Ranges of the lists below. Entries and exclusions count variables from `first_variable`, which is the parameter.
  struct Problem {
    int first_variable = 0;
    int end_variable = 0;
    int first_row = 0;
    int end_row = 0;
    int first_exclusion = 0;
    int end_exclusion = 0;

    [[nodiscard]] bool exists() const { return end_variable > first_variable; }
  };

  struct Stage {
    Problem flows;  ///< Its parameter is the draw, and the graph's switches come next.
    Problem level;  ///< Its parameter is the level, and it has the rows that hold no other column of a step.
    /// Only for a schedule, and only if rows hold both the level and flows, as those of a reserve do. It is `flows`
    /// with these rows, the level as its parameter, and a price on the draw.
    Problem mixed;
    double retention = 0;  ///< 0 where the level does not follow from that of the step before.
    Setting coupled = 0;   ///< The switches that appear in the rows or exclusions of `flows`.
  };

  enum class Purpose {
    bound,     ///< The other stores' equations are left out, which is a relaxation.
    schedule,  ///< Their levels are copies, which can be held at known values, and their equations have slack.
  };

  /// `chosen` may be null.
  Decomposition(const Structure& whole, const StateGraph& states, const Structure::Store* chosen, Purpose purpose);

  /// Whether each step's problem is small enough for a ParametricLp.
  [[nodiscard]] bool fits() const { return fits_; }
  /// Whether any priced row holds a column of a step.
  [[nodiscard]] bool prices_steps() const;
  [[nodiscard]] std::span<const Entry> entries_of(const LocalRow& row) const {
    return {entries.data() + row.first_entry, entries.data() + row.end_entry};
  }

  const Structure& structure;
  const StateGraph& graph;
  const Structure::Store* store;
  std::vector<Stage> stages;
  std::vector<Variable> variables;
  std::vector<LocalRow> rows;
  std::vector<Entry> entries;
  std::vector<Exclusion> exclusions;
  std::vector<int> priced_rows;
  std::vector<int> mixed_rows;        ///< Those of the priced rows that hold the level and flows of one step.
  std::vector<int> stepless_columns;  ///< Those that are no step's own variable.

 private:
  class Builder;

  bool fits_ = true;
};

}  // namespace gridwright::dp
