#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "program/program.hpp"

/// Checks answers against the original program. It shares no code with the solvers.
namespace gridwright::verify {

/// The first bound, row or whole number that the values break, in words. Columns that are marked as `unknown` are left
/// out, with the rows that they are in.
std::optional<std::string> violation(const Program& program, std::span<const double> values,
                                     const std::vector<bool>& unknown = {});

/// Whether the rows hold to the four digits that a message shows.
bool nearly_holds(const Program& program, std::span<const double> values);

/// The first enforced exclusion that the values break, in words.
std::optional<std::string> overlap(const Program& program, std::span<const double> values);

/// The lower bound on the linear relaxation that the duals prove; minus infinity if they prove none.
double dual_bound(const Program& program, std::span<const double> values, std::span<const double> duals);

/// Whether these multipliers of the rows add up to a contradiction (Farkas's lemma). With the values of the least
/// violation, which show how much the multipliers' rounding errors can matter, a far smaller contradiction is enough.
bool proves_infeasible(const Program& program, std::span<const double> multipliers,
                       std::span<const double> values = {});

/// The size below which a value is rounding noise in this answer.
double round_off_level(std::span<const double> values);

}  // namespace gridwright::verify
