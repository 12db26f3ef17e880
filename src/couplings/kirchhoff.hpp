#pragma once

#include <span>

#include "model/block_model.hpp"

namespace gridwright {

/// Writes Kirchhoff's voltage law: around each cycle of a cycle basis, the differences of the voltage angle add up to
/// 0. This needs no column for an angle (Hörsch, Ronellenfitsch, Witthaut and Brown, 2018).
void require_voltage_law(BlockModel& model, std::span<const AngleDifference> lines);

}  // namespace gridwright
