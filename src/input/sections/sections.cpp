#include "input/sections/sections.hpp"

#include <algorithm>

#include "components/asset_type.hpp"
#include "couplings/constraint.hpp"
#include "input/community/community_settings.hpp"
#include "input/sections/buses.hpp"
#include "input/sections/economics.hpp"
#include "input/sections/limits.hpp"
#include "input/sections/market.hpp"
#include "input/sections/network_settings.hpp"
#include "input/sections/outage_settings.hpp"
#include "input/sections/planning.hpp"
#include "input/sections/report_settings.hpp"
#include "input/sections/time_settings.hpp"
#include "input/sections/weather_settings.hpp"
#include "input/series/recipe_reader.hpp"

namespace gridwright {
namespace {

std::vector<const Section*> asset_sections() {
  std::vector<const Section*> sections;
  for (const AssetType& type : asset_types()) sections.push_back(&type.section);
  return sections;
}

void gather(const Section* section, std::vector<const Section*>& found) {
  if (section == nullptr || std::find(found.begin(), found.end(), section) != found.end()) return;
  found.push_back(section);
  for (const Field& field : section->fields) {
    gather(field.kind == Kind::named_series ? &series_section() : field.section, found);
    for (const Section* variant : field.variants) gather(variant, found);
  }
}

}  // namespace

std::vector<const Section*> all_sections() {
  std::vector<const Section*> found;
  gather(&scenario_section(), found);
  return found;
}

const Section& scenario_section() {
  static const Section section{
      "scenario",
      "The top level of a scenario file.",
      {
          {.name = "format",
           .kind = Kind::whole,
           .range = {1},
           .fallback = "1",
           .meaning = "The version of this format."},
          {.name = "extend",
           .kind = Kind::texts,
           .meaning = "Scenario files whose keys hold where this one is silent. A later one overrules an earlier."},
          {.name = "name", .kind = Kind::text, .meaning = "Heads the results."},
          {.name = "description", .kind = Kind::text, .meaning = "Copied into the summary."},
          {.name = "time", .kind = Kind::map, .section = &time_section(), .meaning = "The time axis."},
          {.name = "economics",
           .kind = Kind::map,
           .section = &economics_section(),
           .meaning = "Currency, interest and the price of carbon."},
          {.name = "weather",
           .kind = Kind::text,
           .section = &weather_section(),
           .meaning = "A weather file, or a map that says more."},
          {.name = "series", .kind = Kind::named_series, .meaning = "Series that several fields can use by name."},
          {.name = "buses", .kind = Kind::named, .section = &bus_section(), .meaning = "Where energy balances."},
          {.name = "assets",
           .kind = Kind::named,
           .variants = asset_sections(),
           .needs = {"buses", "community", "communities"},
           .meaning = "What stands on the buses."},
          {.name = "community",
           .kind = Kind::map,
           .section = &community_section(),
           .meaning = "Members who trade with each other."},
          {.name = "communities",
           .kind = Kind::named,
           .section = &community_section(),
           .excludes = {"community"},
           .meaning = "Or several communities by name, each with its own pool."},
          {.name = "network", .kind = Kind::map, .section = &network_section(), .meaning = "Voltages on a feeder."},
          {.name = "limits", .kind = Kind::map, .section = &limits_section(), .meaning = "Targets to meet."},
          Constraint::field(),
          {.name = "outages", .kind = Kind::map, .section = &outages_section(), .meaning = "Times without the grid."},
          {.name = "market", .kind = Kind::map, .section = &market_section(), .meaning = "Auctions, for `trade`."},
          {.name = "pathway", .kind = Kind::map, .section = &pathway_section(), .meaning = "Years that differ."},
          {.name = "uncertainty",
           .kind = Kind::map,
           .section = &uncertainty_section(),
           .meaning = "Futures that differ."},
          {.name = "report",
           .kind = Kind::map,
           .section = &report_section(),
           .meaning = "The report's title, author, logo and notes."},
      },
      {"assets", "community", "communities"},
      {"name", "time", "economics", "weather"}};
  return section;
}

}  // namespace gridwright
