#pragma once

#include <optional>
#include <string>

#include "gridwright/operation.hpp"
#include "input/system.hpp"
#include "results/outcome.hpp"
#include "rules/rule.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Operates systems under one Strategy, which is checked against one of them once.
class Operator {
 public:
  /// Throws InputError.
  Operator(const Strategy& strategy, const System& system);

  [[nodiscard]] bool has_rule() const { return rule_.has_value(); }
  /// The same windows with half of each committed, if that saves most of many solves. Its results are nearly the same.
  [[nodiscard]] std::optional<Operator> coarser(const TimeAxis& axis) const;
  /// All the system's sizes have to be fixed.
  Outcome operate(const System& system, Control& control) const;

 private:
  std::optional<Rule> rule_;
  int window_ = 1;
  int commit_ = 1;
};

/// A duration in steps, and at most the horizon's. Throws InputError, naming `flag`, unless it is a whole number.
int whole_steps(double hours, const std::string& flag, const TimeAxis& axis);

/// Throws InputError if the optimiser would have to choose a size.
void require_fixed_sizes(const System& system);

/// These throw InputError.
Outcome simulate(const System& system, const Strategy& strategy, const Options& options);
Outcome search_sizes(const System& system, const SearchPlan& plan, const Options& options);
Outcome plan_ahead(const System& system, const LivePlan& live, const Options& options);

}  // namespace gridwright
