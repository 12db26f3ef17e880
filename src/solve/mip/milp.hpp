#pragma once

#include <span>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Solves a program with its integers but without its exclusions, by HiGHS's branch and cut. `start` is a known
/// solution, or empty. The result is verified, and has the duals of the LP with its integers fixed. A program without
/// open integers goes straight to `solve_lp`. Throws std::runtime_error if no answer passes.
Solution solve_milp(const Program& program, Control& control, std::span<const double> start = {});

}  // namespace gridwright
