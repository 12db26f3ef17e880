#include "input/sections/limits.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "core/text.hpp"
#include "couplings/firm_capacity.hpp"
#include "couplings/outage_survival.hpp"
#include "couplings/spinning_reserve.hpp"

namespace gridwright {

const Section& limits_section() {
  static const std::vector<Field> plain{
      {.name = "min_renewable_share",
       .measure = &measures::share,
       .range = ranges::share,
       .meaning = "Renewable over all energy from sources and imports, with waste taken off both."},
      {.name = "min_renewable_share_of_use",
       .measure = &measures::share,
       .range = ranges::share,
       .meaning = "The same with exports taken off the energy that is not renewable."},
      {.name = "max_emissions", .measure = &measures::yearly_mass, .meaning = "Of sources and imports."},
      {.name = "min_autonomy",
       .measure = &measures::share,
       .range = ranges::share,
       .meaning = "1 - imports / demand before curtailment."},
      {.name = "net_zero", .kind = Kind::flag, .meaning = "If true, imports may not exceed exports."},
      {.name = "min_self_sufficient_hours",
       .measure = &measures::share,
       .range = ranges::share,
       .meaning = "The share of the time with no import and no unserved demand."},
  };
  static const std::vector<Section> by_carrier = [] {
    std::vector<Section> sections;
    for (Field value : plain) {
      const std::string_view name = std::exchange(value.name, "value");
      value.required = true;
      value.meaning = "The limit.";
      sections.push_back(
          {name,
           "The limit for one carrier.",
           {value, {.name = "carrier", .kind = Kind::text, .meaning = "Only the buses of this carrier count."}}});
    }
    return sections;
  }();
  static const Section section = [] {
    Section limits{"limits",
                   "Targets over the whole horizon.",
                   plain,
                   {},
                   {"min_autonomy", "min_renewable_share", "max_emissions"}};
    for (std::size_t index = 0; index < plain.size(); ++index) limits.fields[index].section = &by_carrier[index];
    limits.fields.push_back(FirmCapacity::field());
    limits.fields.push_back(SpinningReserve::field());
    limits.fields.push_back(OutageSurvival::field());
    return limits;
  }();
  return section;
}

std::vector<Limit> read_limits(const Record& limits, const std::vector<Bus>& buses, Diagnostics& diagnostics) {
  std::set<std::string> carriers;
  for (const Bus& bus : buses) carriers.insert(bus.carrier);
  std::vector<Limit> read;
  // The first fields are declared in the order of Limit::Type.
  for (std::size_t type = 0; type < Limit::type_count; ++type) {
    const Record& record = limits.children[type];
    Limit limit{static_cast<Limit::Type>(type), record.name, record.is_map ? record.number("value") : record.value,
                record.text("carrier"), record.place};
    if (record.has("carrier") && !carriers.contains(limit.carrier)) {
      diagnostics.fault(record.place_of("carrier"),
                        {"unknown-carrier", fmt::format("No bus has the carrier {}.", quote(limit.carrier)),
                         suggest(limit.carrier, {carriers.begin(), carriers.end()})});
    }
    if (limit.type == Limit::Type::net_zero && std::exchange(limit.value, 0) != 1) continue;
    limit.set_target(limit.value);
    if (record.given) read.push_back(limit);
  }
  return read;
}

}  // namespace gridwright
