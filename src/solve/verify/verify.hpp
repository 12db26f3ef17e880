#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "program/program.hpp"

/// Checks answers against the original program. It shares no code with the solvers.
namespace gridwright::verify {

/// Describes the first bound, row or integrality condition that the values violate. Columns marked as `unknown` are
/// skipped, and so are the rows that hold them.
std::optional<std::string> violation(const Program& program, std::span<const double> values,
                                     const std::vector<bool>& unknown = {});

/// Whether the rows hold to the four digits that a message shows.
bool nearly_holds(const Program& program, std::span<const double> values);

/// Describes the first enforced exclusion that the values break.
std::optional<std::string> overlap(const Program& program, std::span<const double> values);

/// The lower bound on the linear relaxation that the duals prove; minus infinity if they prove none.
double dual_bound(const Program& program, std::span<const double> values, std::span<const double> duals);

/// Whether these row multipliers are a Farkas certificate of infeasibility. `values` may be the solution of the least
/// violation. It limits how much round-off in the multipliers can matter, so a far smaller contradiction is then
/// enough.
bool proves_infeasible(const Program& program, std::span<const double> multipliers,
                       std::span<const double> values = {});

/// The magnitude below which a value of this solution is round-off.
double round_off_level(std::span<const double> values);

}  // namespace gridwright::verify
