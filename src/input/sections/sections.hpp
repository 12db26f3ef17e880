#pragma once

#include "core/schema/fields.hpp"

namespace gridwright {

inline constexpr int format_version = 1;

/// The keys of a scenario's top level, and through them all others.
const Section& scenario_section();
/// All sections, each listed once, in depth-first order.
std::vector<const Section*> all_sections();

}  // namespace gridwright
