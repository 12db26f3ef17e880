#pragma once

#include "core/schema/fields.hpp"

namespace gridwright {

inline constexpr int format_version = 1;

/// The keys of a scenario's top level, and through them all others.
const Section& scenario_section();
/// Each section once, after the first that holds it.
std::vector<const Section*> all_sections();

}  // namespace gridwright
