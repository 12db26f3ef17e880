#pragma once

#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Where a program is degenerate, the interior-point method can end at the optimum with a few rows still off by a
/// little. This solves the steps around them again by the simplex method, with all else fixed. The values stay as they
/// are if too many rows are off, or if that fails.
void polish(const Program& program, std::vector<double>& values, const Control& control);

}  // namespace gridwright
