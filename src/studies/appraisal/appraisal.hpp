#pragma once

#include <functional>
#include <optional>

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The first stage of a pathway, and otherwise the outcome itself.
const Outcome& first_year_of(const Outcome& outcome);

/// Adds the cash flow to a usable outcome, and its worth against the reference.
void add_finance(const System& system, Outcome& outcome, const std::function<Outcome()>& operate_reference);

/// The warning that yearly figures are extrapolated. Absent if the horizon is at least a year.
std::optional<Diagnostic> short_horizon_warning(const TimeAxis& axis);

}  // namespace gridwright
