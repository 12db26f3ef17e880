#pragma once

#include <iosfwd>
#include <string>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

struct StagedOutcome {
  /// Not verified. The statuses "infeasible" and "unbounded" only say how the method diverged.
  Solution solution;
  std::string failure;  ///< Why it did not converge; empty if it did.
};

/// An aggressive run uses the control's warm start, and takes full steps, whatever the ratio test allows. It is several
/// times as fast as a conservative one, and fails more often.
enum class StepRule { aggressive, conservative };

/// The interior-point method (IPM) for long linear programs, as docs/equations/solver.md describes it. Integers count
/// as continuous. With `portable` it does not use AVX2, even where the processor has it.
StagedOutcome run_staged(const Program& program, Control& control, StepRule rule = StepRule::conservative,
                         bool portable = false);

/// Runs the method down to a gap of 0.1, which takes about a quarter of its iterations. Null if it fails before that.
SharedWarmStart compute_warm_start(const Program& program, Control& control);

/// The format is only for another process of the same executable. Reading gives null if the stream ends early.
void write_warm_start(const WarmStart& warm_start, std::ostream& out);
SharedWarmStart read_warm_start(std::istream& in);

}  // namespace gridwright
