#include "components/asset.hpp"

#include <fmt/core.h>

namespace gridwright {

void Asset::describe(Devices& /*devices*/) const {
  refuse(place, {"rule-unfit", fmt::format("A rule cannot run a {}.", type), "Use --window instead."});
}

}  // namespace gridwright
