#pragma once

#include <vector>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "model/data/bus.hpp"

namespace gridwright {

const Section& bus_section();

/// The buses in the order in which they are written. A record refers to a bus by its index here.
std::vector<Bus> read_buses(const Record& entries, Diagnostics& diagnostics);

}  // namespace gridwright
