#include "input/sections/sections.hpp"

#include <algorithm>
#include <utility>

#include "components/asset.hpp"
#include "components/money.hpp"
#include "couplings/constraint.hpp"
#include "couplings/firm_capacity.hpp"
#include "input/sections/market.hpp"
#include "input/sections/members.hpp"
#include "input/sections/outage_settings.hpp"
#include "input/sections/weather_settings.hpp"
#include "input/series/recipe_reader.hpp"

namespace gridwright {
namespace {

constexpr Range step_counts{1, most::steps};

const Section& time_section() {
  static const Section period{
      "period",
      "An independent stretch of steps.",
      {
          {.name = "steps", .kind = Kind::whole, .range = step_counts, .required = true, .meaning = "Its length."},
          {.name = "weight",
           .range = ranges::positive,
           .fallback = "1",
           .meaning = "How often it occurs, relative to the others."},
      }};
  static const Section representative{
      "representative periods",
      "Sizes are chosen on a few stretches that stand for the horizon, and then run on all of it.",
      {
          {.name = "count",
           .kind = Kind::whole,
           .range = {3, most::stretches},
           .required = true,
           .meaning = "How many, with the extreme ones."},
          {.name = "length",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "1 d",
           .meaning = "Of each."},
          {.name = "unserved_price",
           .measure = &measures::energy_price,
           .range = ranges::positive,
           .may_be_high = true,
           .fallback = "10",
           .meaning = "Paid where the design falls short on the whole horizon."},
      }};
  static const Section section{
      "time",
      "The steps that are modelled.",
      {
          {.name = "start",
           .kind = Kind::text,
           .meaning = "A date, or a date and time, in ISO 8601. By default the start of the first stamped series, or "
                      "else 2025-01-01."},
          {.name = "step",
           .measure = &measures::duration,
           .range = {0, 8784, true},
           .fallback = "1 h",
           .meaning = "The length of a step."},
          {.name = "steps",
           .kind = Kind::whole,
           .range = step_counts,
           .excludes = {"periods"},
           .meaning = "By default, as far as all series reach, or a year if they all follow the calendar."},
          {.name = "periods", .kind = Kind::list, .section = &period, .meaning = "Weighted stretches laid end to end."},
          {.name = "representative",
           .kind = Kind::map,
           .section = &representative,
           .excludes = {"periods"},
           .meaning = "Sizes on typical days or weeks."},
          {.name = "zone",
           .kind = Kind::text,
           .fallback = "UTC",
           .meaning = "An IANA name such as `Europe/Berlin`, or `UTC+1`. Stamps without an offset are read in it."},
      }};
  return section;
}

const Section& economics_section() {
  static const Section section{
      "economics",
      "How money is counted.",
      {
          {.name = "currency",
           .kind = Kind::text,
           .fallback = "EUR",
           .meaning = "The code of the one currency that all amounts are in."},
          {.name = "discount_rate",
           .measure = &measures::yearly_share,
           .range = {-0.5, 1},
           .fallback = "0",
           .meaning = "The real interest rate."},
          {.name = "project_years",
           .measure = &measures::years,
           .range = {0, 1000, true},
           .meaning = "Counts replacements and salvage over this span."},
          {.name = "carbon_price",
           .measure = &measures::mass_price,
           .range = ranges::not_negative,
           .fallback = "0",
           .meaning = "Paid on all emissions."},
          trend_field("carbon_escalation", {"carbon_price"}, "How that price changes over the project's years."),
          {.name = "salvage",
           .kind = Kind::flag,
           .fallback = "true",
           .needs = {"project_years"},
           .meaning = "If false, what outlasts the project is worth nothing."},
          {.name = "reference",
           .kind = Kind::text,
           .fallback = "existing",
           .meaning = "What savings are measured against: `existing` (nothing is added), `none`, or a scenario file."},
      }};
  return section;
}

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
          {.name = "spill", .kind = Kind::flag, .fallback = "false", .meaning = "If true, a surplus goes for free."},
      }};
  return section;
}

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
    Section limits{"limits", "Targets over the whole horizon.", plain};
    for (std::size_t index = 0; index < plain.size(); ++index) limits.fields[index].section = &by_carrier[index];
    limits.fields.push_back(FirmCapacity::field());
    return limits;
  }();
  return section;
}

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
           .needs = {"buses", "community"},
           .meaning = "What stands on the buses."},
          {.name = "community",
           .kind = Kind::map,
           .section = &community_section(),
           .meaning = "Members who trade with each other."},
          {.name = "limits", .kind = Kind::map, .section = &limits_section(), .meaning = "Targets to meet."},
          Constraint::field(),
          {.name = "outages", .kind = Kind::map, .section = &outages_section(), .meaning = "Times without the grid."},
          {.name = "market", .kind = Kind::map, .section = &market_section(), .meaning = "Auctions, for `trade`."},
      },
      {"assets", "community"}};
  return section;
}

}  // namespace gridwright
