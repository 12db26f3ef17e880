#pragma once

#include "input/system.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// Fills in the outcome's costs, objective and key figures from its dispatch alone.
void account(const System& system, Outcome& outcome);
/// The same for a dispatch of one window.
void account(const System& system, const Window& window, Outcome& outcome);

/// Its two halves: what each asset books, and the sums and key figures that follow.
std::vector<Accounts> keep_accounts(const System& system, const Window& window, const Dispatch& dispatch);
void sum_up(const System& system, const TimeAxis& axis, Outcome& outcome);

/// The precision to which an outcome's bill can be compared with an objective.
double tolerance_of(const Outcome& outcome);
/// What values cost that are so small that a dispatch shows them as zero.
double round_off_cost_of(const Program& program, std::span<const double> values);

}  // namespace gridwright
