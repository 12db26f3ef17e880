#include "components/asset.hpp"

#include <fmt/core.h>

#include "model/data/devices.hpp"

namespace gridwright {

void Asset::describe(Devices& /*devices*/) const { refuse_rule(place, fmt::format("A rule cannot run a {}.", type)); }

}  // namespace gridwright
