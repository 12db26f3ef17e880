#pragma once

#include "solve/ipm/layout.hpp"
#include "solve/ipm/partition.hpp"

namespace gridwright::staged {

/// Orders the border's nodes, and gives each segment its slots for them, from `first_slot` on. The layout has to have
/// the positions of all variables and equations. Returns the number of slots in the common pattern.
int place_border(const StandardForm& form, const Partition& partition, int first_slot, Layout& layout);

/// The symbolic factorisation of the border. Returns false if the factor is too large to be indexed.
bool analyse_border(const StandardForm& form, Layout& layout);

}  // namespace gridwright::staged
