#pragma once

#include <iosfwd>
#include <string>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

struct StagedOutcome {
  /// Unverified: "infeasible" and "unbounded" are only suspicions.
  Solution solution;
  std::string failure;  ///< Why it did not converge; empty if it did.
};

/// A hasty run starts from the control's foothold and steps past the bounds. It is twice as fast, and fails more often.
enum class StepRule { aggressive, conservative };

/// The interior-point method for long linear programs (docs/equations/solver.md). Integers count as continuous.
/// With `portable` it does without AVX2 even where the processor has it.
StagedOutcome run_staged(const Program& program, Control& control, StepRule rule = StepRule::conservative,
                         bool portable = false);

/// Runs the first third or so of the method. Null if it does not get that far.
SharedWarmStart compute_warm_start(const Program& program, Control& control);

/// For another process of the same executable. Reading gives null if the stream ends early.
void write_warm_start(const WarmStart& warm_start, std::ostream& out);
SharedWarmStart read_warm_start(std::istream& in);

}  // namespace gridwright
