#pragma once

#include "couplings/community.hpp"

namespace gridwright {

/// Reads how a community shares its pool and its common assets, from the keys `sharing` and `ownership` and their maps.
void read_member_shares(Community& community, const Record& terms, const ReadContext& context);

}  // namespace gridwright
