#pragma once

#include <optional>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "core/time/time_axis.hpp"

namespace gridwright {

class SeriesSet;

/// How representative periods are to be taken.
struct Sampling {
  int count = 0;
  int length = 0;  ///< In steps.
  double unserved_price = 0;
};

const Section& time_section();

/// Absent unless the scenario's `time` asks for them without a fault.
std::optional<Sampling> read_sampling(const Record& time, const TimeAxis& axis, Diagnostics& diagnostics);

/// A clause about the horizon, such as "which runs from ... to ...".
std::string describe_span(const TimeAxis& axis);

/// A date, or a date and time, in ISO 8601. Throws InputError.
Instant read_instant(const std::string& text, const Place& place, const Zone& zone);
/// The same, or a duration from the start of the axis. Throws InputError.
Instant read_moment(const std::string& text, const Place& place, const TimeAxis& axis);
/// The step that begins at such a moment. Throws InputError if none does.
int read_step_at(const std::string& text, const Place& place, const TimeAxis& axis);

/// The zone of the scenario's `time`; absent if it was refused.
std::optional<Zone> read_zone(const Record& time, Diagnostics& diagnostics);

/// The axis from the scenario's `time`, completed from its series; absent if a fault leaves it unknown.
std::optional<TimeAxis> read_axis(const Record& time, const Zone& zone, const SeriesSet& series,
                                  Diagnostics& diagnostics);

}  // namespace gridwright
