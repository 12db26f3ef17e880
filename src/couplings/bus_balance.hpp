#pragma once

#include "model/block_model.hpp"

namespace gridwright {

/// Writes the power balance of each bus, and ties each storage with `charge_from` to its sources. Call it once for a
/// block, after the last asset.
void balance_buses(BlockModel& model);

}  // namespace gridwright
