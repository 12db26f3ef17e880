#pragma once

#include <vector>

#include "components/asset.hpp"

namespace gridwright {

/// The irradiance on one of the planes of a solar plant, W/m2 in each interval of the weather.
struct Exposure {
  double share = 1;  ///< Its share of the plant's size.
  std::vector<double> irradiance;
};

/// The keys that say how a solar plant faces the sky.
std::vector<Field> orientation_fields();

/// Warns of a plane that faces the pole. Throws InputError.
std::vector<Exposure> exposures_of(const Record& record, const Weather& weather, Diagnostics& diagnostics);

}  // namespace gridwright
