#pragma once

#include "solve/mip/cardinality.hpp"

namespace gridwright::mip {

/// Adds valid inequalities that need no bound on the flows: a step counts as closed by at most the share of each
/// balance's demand that its other terms supply.
void add_cardinality_cuts(Program& program, const Cardinality& rule);

}  // namespace gridwright::mip
