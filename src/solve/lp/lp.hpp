#pragma once

#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// A program with fewer steps is short: the simplex method solves it in a few milliseconds, and ends on a vertex.
inline constexpr int fewest_staged_steps = 200;

/// Solves a program that has no open integers, and ignores its exclusions. Everything above this function is
/// independent of which LP solver runs.
///
/// A usable solution has been verified, and its bound is the one that its duals prove. If the program is unbounded, the
/// values are empty or a ray as `find_ray` gives it. Throws std::runtime_error if no solver's answer passes.
Solution solve_lp(const Program& program, Control& control);

/// Whether these options send a linear program of this length to the staged solver.
bool prefers_staged(const Program& program, const Options& options);

/// Whether the verifier accepts a Farkas certificate for the LP relaxation. Finding one takes a single solve, of the
/// least violation, which is quicker than a solve of the infeasible program itself.
bool is_proven_infeasible(const Program& program, Control& control);

/// An unbounded ray of the LP relaxation: a direction that no bound or row stops, and along which the cost falls.
/// It is empty if there is none.
std::vector<double> find_ray(const Program& program, Control& control);

/// A warm start for programs that differ from this one only in their numbers. Null if the staged solver has none.
SharedWarmStart warm_start_for(const Program& program, Control& control);

/// The same program with every cost at zero.
Program without_costs(Program program);
/// The same program with every column continuous.
Program continuous(Program program);

}  // namespace gridwright
