#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "model/blocks/block.hpp"
#include "model/data/dimension.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// An entry of the state that a block hands to the next, and how it follows from the block's solution.
struct StateVariable {
  enum class Kind {
    decided,  ///< The expression is the same in all steps. It holds even if no step is carried out.
    last,     ///< The value in the last committed step.
    ahead,    ///< As `last`, but it concerns steps to come. It is taken from the plan and not from its settlement.
    since,    ///< The hours since the start of the last step in which the expression was 1.
    count,    ///< The running sum, which starts from 0 in each step that `restarts` marks.
    sum,      ///< The running sum. It outlasts the end of a period.
    highest,  ///< The running maximum. It outlasts the end of a period.
  };

  std::string name;
  Kind kind;
  Expression expression;
  Dimension dimension = Dimension::energy;
  double fallback = 0;      ///< The value before the block, if the initial state has none.
  double full = 0;          ///< The value that 100% stands for in a state file, or 0 if a share has no meaning.
  int until = most::steps;  ///< The step of the horizon from which it is no longer needed.
  Series restarts;
  std::string owner;
  std::function<std::string(int step)>
      name_at;  ///< Set if the name depends on the step at which the next block starts.

  [[nodiscard]] bool accumulates() const { return kind == Kind::sum || kind == Kind::highest; }
};

/// The state that follows `before` once the first `steps` steps of a solved block are carried out.
State state_after(const Block& block, const std::vector<StateVariable>& variables, const State& before,
                  std::span<const double> values, int steps);

/// The block's initial state, with the peaks and sums added that the plan expects after its committed steps.
State state_with_lookahead(const Block& block, const std::vector<StateVariable>& variables,
                           std::span<const double> values);

}  // namespace gridwright
