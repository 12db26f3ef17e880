#pragma once

#include <vector>

#include "core/schema/record.hpp"
#include "input/yaml/document.hpp"
#include "model/data/bus.hpp"

/// Carriers that are traded by mass or volume.
namespace gridwright {

void read_energy_content(const Record& entry, Bus& bus, Diagnostics& diagnostics);

/// Rewrites the assets' amounts in litres or kg to kWh, by the energy content of their buses.
void convert_carrier_units(Node& root, const std::vector<Bus>& buses);

}  // namespace gridwright
