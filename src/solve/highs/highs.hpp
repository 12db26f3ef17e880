#pragma once

#include <memory>
#include <span>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Sets of HiGHS options. When an answer fails verification, the caller tries again with another set.
enum class HighsSettings {
  standard,
  brief,  ///< For a short MILP: few nodes, and no restarts or sub-MIP heuristics, which make it ten times as slow.
  tight,  ///< Tight feasibility tolerances.
  tight_without_presolve,
  interior_point,
};

struct HighsTask {
  HighsSettings settings = HighsSettings::standard;
  std::span<const double> start;  ///< A known solution of a MILP, or empty.
};

/// Runs HiGHS once on the program without its exclusions. The result is not verified, and a MILP gets no duals. The
/// status "unbounded" may also mean infeasible, and "stopped" also covers a failure.
Solution run_highs(const Program& program, Control& control, const HighsTask& task = {});

/// A HiGHS instance for Control::warm_highs. It starts each LP from the basis of the previous one.
std::shared_ptr<HighsInstance> make_warm_highs();

}  // namespace gridwright
