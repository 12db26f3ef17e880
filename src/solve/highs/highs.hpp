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
  std::span<const double> start;  ///< A known answer of a program with integers.
};

/// What HiGHS says of the program without its exclusions, unverified. A program with integers gets no duals.
/// "Unbounded" may also mean infeasible; "stopped" also covers a failure.
Solution run_highs(const Program& program, Control& control, const HighsTask& task = {});

/// A HiGHS instance that is kept from one linear program to the next, and starts from its last basis.
std::shared_ptr<HighsInstance> make_warm_highs();

}  // namespace gridwright
