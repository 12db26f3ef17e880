#include "solve/dp/value_functions.hpp"

#include <algorithm>
#include <utility>

namespace gridwright::dp {

double cost_of_switches(const Lagrangian& terms, int step, Setting setting) {
  double sum = 0;
  for (int variable = terms.parts.stages[step].flows.first_variable + 1; setting != 0; setting >>= 1U, ++variable) {
    if ((setting & 1U) != 0) sum += terms.cost(variable);
  }
  return sum;
}

ValueFunctions BackwardRecursion::final_functions(int step) const {
  const Pieces level = costs_.of_level(step);
  ValueFunctions functions(terms_.parts.graph.layer(step).states_after, Piecewise(level.begin(), level.end()));
  return functions;
}

/// before(state, y) = min over arcs and draws of arc cost + draw cost + after(next state, y - draw), where y is the
/// level before the step times the retention.
void BackwardRecursion::minimise_over_arcs(int step, const ValueFunctions& after) {
  const StateGraph::Layer& layer = terms_.parts.graph.layer(step);
  const Decomposition::Stage& stage = terms_.parts.stages[step];
  Interval domain{-resolution_.position, resolution_.position};
  if (const Pieces level = stage.retention > 0 ? costs_.of_level(step - 1) : Pieces(); !level.empty())
    domain = {stage.retention * level.front().from, stage.retention * level.back().to};
  before_.resize(layer.states_before);
  for (Piecewise& function : before_) function.clear();
  const StateGraph::Arc* previous = nullptr;
  for (const StateGraph::Arc& arc : layer.arcs) {
    if (previous == nullptr || previous->to != arc.to || ((previous->setting ^ arc.setting) & stage.coupled) != 0) {
      const Pieces onward = costs_.with_mixed_cost(after[arc.to], step, arc.setting, algebra_, onward_);
      algebra_.convolve(onward, costs_.of_draw(step, arc.setting), domain, through_arc_);
    }
    previous = &arc;
    algebra_.lower_to(before_[arc.from], through_arc_, cost_of_switches(terms_, step, arc.setting));
  }
}

/// A chord that passes under a peak costs a bound nothing, since the best schedule avoids the peaks. One that passes
/// over a valley has to be made up for by lowering the whole function.
void BackwardRecursion::simplify(Piecewise& function, double error) {
  if (!simplification_.stays_below) {
    algebra_.simplify(function, error, error);
    return;
  }
  const double rise = algebra_.simplify(function, 8 * error, error);
  for (Piece& piece : function) piece.value -= rise;
}

double BackwardRecursion::step_back(int step, ValueFunctions& functions) {
  minimise_over_arcs(step, functions);
  const double retention = terms_.parts.stages[step].retention;
  double least = infinity;
  std::size_t pieces = 0;
  for (Piecewise& function : before_) {
    if (retention == 0 && !function.empty()) {
      function = {{-most::magnitude, most::magnitude, minimum_of(function), 0}};
    } else if (retention != 1) {
      for (Piece& piece : function)
        piece = {piece.from / retention, piece.to / retention, piece.value, piece.slope * retention};
    }
    if (step > 0) algebra_.add(function, costs_.of_level(step - 1));
    simplify(function, coarseness_ * simplification_.error);
    pieces += function.size();
    least = std::min(least, minimum_of(function));
  }
  for (Piecewise& function : before_) {
    for (Piece& piece : function) piece.value -= least;
  }
  coarseness_ = std::clamp(coarseness_ * (pieces > simplification_.most_pieces ? 1.5 : 0.8), 1.0, 1e6);
  std::swap(before_, functions);
  return least;
}

}  // namespace gridwright::dp
