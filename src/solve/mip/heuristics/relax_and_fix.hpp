#pragma once

#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Good whole numbers for a long program, from short ones that roll along it. `guide` is an answer, relaxed or not: it
/// gives the sizes, and its duals price what lies beyond a window. Empty if a window has no answer.
std::vector<double> schedule_by_windows(const Program& program, const Solution& guide, Control& control);

}  // namespace gridwright
