#pragma once

#include <functional>
#include <string>

#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Runs one of several solves that make up an answer. It gets `share` of the time and the work that are left, and all
/// of the time if that gives no answer. Its statistics are added to those of `control`.
Outcome solve_part(Control& control, double share, const std::string& phase,
                   const std::function<Outcome(Control&)>& solve);

/// Adds the statistics of a part to those of the whole.
void add_stats(SolveStats& whole, const SolveStats& part);

}  // namespace gridwright
