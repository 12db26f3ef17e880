#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/distribution.hpp"

namespace gridwright {

/// The values that a study gives to one field.
struct Variation {
  std::string path;                 ///< It ends in * if the values are factors.
  std::vector<std::string> values;  ///< The values of a list or a range.
  std::optional<Distribution> distribution;
};

/// Reads "path=1,2,3 MW", "path=100..500 by 50 kW" or "path*=normal(1, 0.1)". Throws InputError.
Variation parse_variation(const std::string& text);

/// "path=value" for each cell of a point's row that has a value. The row may be shorter than the paths.
std::vector<std::string> overrides_of(const std::vector<std::string>& paths, const std::vector<std::string>& row);

}  // namespace gridwright
