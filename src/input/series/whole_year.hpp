#pragma once

#include <functional>
#include <optional>

#include "core/time/samples.hpp"

namespace gridwright {

/// What a series amounts to over the whole year from which a shorter horizon is cut.
struct WholeYear {
  double mean = 0;
  double hours = 0;
  double missing_share = 0;  ///< Of its time. The mean is that of the rest.
};

/// Of a series that follows the calendar: the calendar year in which the middle of the horizon lies.
WholeYear whole_year_of(const std::function<Series(const TimeAxis&)>& generate, const TimeAxis& horizon);
/// Of samples: that calendar year if they cover it, and otherwise a year of their own. Absent if they have none.
std::optional<WholeYear> whole_year_of(const Samples& samples, const Placement& placement, const TimeAxis& horizon);

}  // namespace gridwright
