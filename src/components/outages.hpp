#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/series.hpp"

namespace gridwright {

/// Times without the grid.
struct Outages {
  bool are_given = false;
  Series active;  ///< 1 in each step that an outage touches, else 0.
  std::vector<std::string> grids;
  std::optional<double> unserved_price;  ///< Absent if critical demand has to be served.
  double survival_hours = 0;             ///< The longest outage that is tried from each step.

  [[nodiscard]] bool cut_off(const std::string& grid) const {
    return std::find(grids.begin(), grids.end(), grid) != grids.end();
  }
};

}  // namespace gridwright
