#pragma once

#include "program/program.hpp"

namespace gridwright {

/// Minimises by how much the rows are broken. It has the program's rows in their order, and its columns come first.
/// If its optimum is above zero, its duals prove to the verifier that the program is infeasible.
Program least_violation(const Program& program);

/// Whether the columns' bounds alone break a row, as a branch or a design without supply often does.
bool has_impossible_row(const Program& program);

/// False if the columns' bounds alone keep the cost from falling for ever.
bool may_have_ray(const Program& program);

}  // namespace gridwright
