#pragma once

#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// For each column, a value that some optimal solution does not exceed. It is infinite where the rows imply none.
std::vector<double> derive_upper_bounds(const Program& program);

}  // namespace gridwright
