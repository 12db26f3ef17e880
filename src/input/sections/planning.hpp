#pragma once

#include "core/schema/fields.hpp"

namespace gridwright {

const Section& pathway_section();
const Section& uncertainty_section();

}  // namespace gridwright
