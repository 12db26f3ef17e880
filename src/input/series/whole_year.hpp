#pragma once

#include <functional>
#include <optional>

#include "core/time/samples.hpp"

namespace gridwright {

/// Statistics of a series over the whole year that contains a shorter horizon.
struct WholeYear {
  double mean = 0;
  double hours = 0;
  double missing_share = 0;  ///< The share of the year without values. The mean leaves that time out.
};

/// For a generated series, the calendar year that contains the middle of the horizon.
WholeYear whole_year_of(const std::function<Series(const TimeAxis&)>& generate, const TimeAxis& horizon);
/// For samples, that calendar year if they cover it, and otherwise another full year of them. Absent if they have none.
std::optional<WholeYear> whole_year_of(const Samples& samples, const Placement& placement, const TimeAxis& horizon);

}  // namespace gridwright
