#pragma once

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Makes a solution keep the binding ones of Program::shares: in each step the pool is used as far as needs and offers
/// allow, and covers the same part of every need. That is not linear, so the program is only a relaxation, and its
/// bound and duals stay. The status becomes feasible if the cost rises beyond the gap. Throws InputError if a row
/// forbids it.
void allocate_pro_rata(const Program& program, Solution& solution, const Control& control);

}  // namespace gridwright
