#include "input/sections/buses.hpp"

#include "input/assets/carrier_units.hpp"

namespace gridwright {

const Section& bus_section() {
  static const Section section{
      "bus",
      "A place where energy balances in every step.",
      {
          {.name = "carrier",
           .kind = Kind::text,
           .meaning = "The form of energy, such as `electricity` or `heat`. By default the bus's name."},
          {.name = "energy_content",
           .kind = Kind::text,
           .meaning = "Such as `9.8 kWh/l` or `120 MJ/kg`. Its assets then take litres or kg in place of kWh."},
          {.name = "voltage",
           .measure = &measures::voltage,
           .range = {50, 2e6},
           .excludes = {"energy_content"},
           .meaning = "Nominal, line to line. It makes the bus a part of the feeder, which needs `network`."},
          {.name = "spill", .kind = Kind::flag, .fallback = "false", .meaning = "If true, a surplus goes for free."},
      },
      {},
      {"carrier"}};
  return section;
}

std::vector<Bus> read_buses(const Record& entries, Diagnostics& diagnostics) {
  std::vector<Bus> buses;
  for (const Record& bus : entries.children) {
    buses.push_back({bus.name, bus.has("carrier") ? bus.text("carrier") : bus.name, bus.flag("spill"), bus.place});
    buses.back().voltage = bus.optional("voltage").value_or(0);
    read_energy_content(bus["energy_content"], buses.back(), diagnostics);
  }
  return buses;
}

}  // namespace gridwright
