#pragma once

#include "model/block_builder.hpp"

namespace gridwright {

/// When an overhaul falls due, and how long it lasts. All are in steps.
struct OverhaulRule {
  double interval = 0;
  double per_start = 0;
  double so_far = 0;  ///< Before the horizon.
  int duration = 0;
};

/// Holds a plant off during its overhauls, under the block's boundary conditions. `wear` is what each step adds to the
/// count. It reports the column `overhaul`, and hands the count on.
void overhaul_when_due(BlockBuilder& builder, const OverhaulRule& rule, const Expression& on, const Expression& wear);

}  // namespace gridwright
