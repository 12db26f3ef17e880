#pragma once

#include "components/outages.hpp"
#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "core/time/time_axis.hpp"

namespace gridwright {

const Section& outages_section();

/// `axis` is null if a fault has left it unknown.
Outages read_outages(const Record& record, const Record& assets, const TimeAxis* axis, Diagnostics& diagnostics);

}  // namespace gridwright
