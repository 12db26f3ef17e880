#pragma once

#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// On a degenerate program, the interior-point method can converge with a few rows still slightly violated. This solves
/// the steps around those rows again by the simplex method, with all other columns fixed. The values stay as they are
/// if too many steps are affected, or if the solve fails.
void polish(const Program& program, std::vector<double>& values, const Control& control);

}  // namespace gridwright
