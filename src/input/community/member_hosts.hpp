#pragma once

#include <vector>

#include "couplings/community.hpp"

/// Puts members on the buses of a network.
namespace gridwright {

/// Sets the `host` of the bus of each member that names one.
void seat_members(const Community& community, std::vector<Bus>& buses, Diagnostics& diagnostics);

/// Sets the community's connection from its own record and that of `network`, and warns of lines that its trade would
/// bypass.
void connect_community(Community& community, const Record& terms, const Record& network, const ReadContext& context);

}  // namespace gridwright
