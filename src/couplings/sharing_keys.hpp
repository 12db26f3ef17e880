#pragma once

#include "couplings/community.hpp"

namespace gridwright {

/// Writes the rows of static or dynamic sharing keys (docs/equations/community.md). Call it after all assets.
void build_sharing_keys(const Community& community, BlockBuilder& builder);

}  // namespace gridwright
