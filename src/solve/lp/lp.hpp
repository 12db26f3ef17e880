#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Whether a linear program of this shape goes to the staged solver.
bool prefers_staged(const Program& program, const Options& options);

/// Solves the program without its exclusions, and verifies the answer. `start` is a known answer, if it has integers.
/// If it is unbounded, the values are empty or a ray as `find_ray` gives it.
/// Throws std::runtime_error if no solver gives an answer that passes.
Solution solve_relaxation(const Program& program, Control& control, std::span<const double> start = {});

/// The same for a program without open integers.
Solution solve_lp(const Program& program, Control& control);

/// Whether the verifier accepts a proof that the linear relaxation is infeasible. It takes one solve, that of the least
/// violation, and so is quicker than a solve of an infeasible program.
bool is_proven_infeasible(const Program& program, Control& control);

/// A direction in which the linear relaxation stays feasible for ever while its cost falls; empty if there is none.
std::vector<double> find_ray(const Program& program, Control& control);

/// The same program with every cost at zero.
Program without_costs(Program program);
/// The same program with no integers.
Program continuous(Program program);

/// A start for programs that differ from this one in their numbers alone. Null if the staged solver has none to give.
SharedWarmStart warm_start_for(const Program& program, Control& control);

}  // namespace gridwright
