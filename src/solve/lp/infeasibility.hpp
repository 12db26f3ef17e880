#pragma once

#include "program/program.hpp"

namespace gridwright {

/// The elastic (phase 1) program, which minimises the total violation of the rows. It has the program's rows in the
/// same order, and the program's columns come first. If its optimum is above zero, its duals are a Farkas certificate.
Program least_violation(const Program& program);

/// Whether some row cannot hold within its columns' bounds. That is common after branching, and needs no solve.
bool has_impossible_row(const Program& program);

/// False if the columns' bounds alone rule out an unbounded ray.
bool may_have_ray(const Program& program);

}  // namespace gridwright
