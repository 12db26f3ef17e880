#pragma once

#include <optional>
#include <vector>

#include "components/asset_type.hpp"
#include "couplings/community.hpp"

namespace gridwright {

/// Rewrites the assets' records into the form that their types read. Prices for each unit become prices per kW or kWh.
/// An asset that stands for several is replaced by its parts, and the bus between those is added to `buses`.
void expand_assets(Record& assets, std::vector<Bus>& buses, const std::vector<Community>& communities,
                   const ReadContext& context);

}  // namespace gridwright
