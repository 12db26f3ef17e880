#pragma once

#include "program/program.hpp"

namespace gridwright {

/// Optimisation-based bound tightening. Each linking column without an upper bound gets the largest value that it can
/// have in the LP relaxation, at no more than the cost of a known solution. This loses no optimum, and takes one solve
/// for each such column, until every indicator has a big-M.
void bound_by_cost(Program& program);

}  // namespace gridwright
