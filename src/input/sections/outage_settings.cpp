#include "input/sections/outage_settings.hpp"

#include <fmt/core.h>

#include <cmath>

#include "components/asset_type.hpp"
#include "core/text.hpp"
#include "input/sections/time_settings.hpp"

namespace gridwright {
namespace {

std::vector<std::string> failing_grids(const Record& record, const Record& assets, Diagnostics& diagnostics) {
  std::vector<std::string> grids;
  for (const Record& asset : assets.children) {
    if (is_of_category(asset, AssetCategory::grid)) grids.push_back(asset.name);
  }
  if (!record.has("grids")) return grids;
  for (const std::string& name : record["grids"].words()) {
    if (std::find(grids.begin(), grids.end(), name) == grids.end())
      diagnostics.fault(record.place_of("grids"), {"unknown-asset", fmt::format("There is no grid {}.", quote(name)),
                                                   grids.empty() ? "Add one, or remove grids." : suggest(name, grids)});
  }
  return record["grids"].words();
}

void mark(const Record& period, const TimeAxis& axis, std::vector<double>& active) {
  const Instant start = read_moment(period.text("start"), period.place_of("start"), axis);
  const Instant end = start + std::llround(std::min(period.number("duration"), 1e9) * seconds_an_hour);
  bool is_met = false;
  for (int first = 0; first < axis.steps(); first = axis.period_around(first).second) {
    const std::int64_t skipped =
        std::clamp<std::int64_t>((start - axis.at(first)) / axis.step_seconds(), 0, axis.steps());
    for (int step = first + static_cast<int>(skipped); step < axis.period_around(first).second && axis.at(step) < end;
         ++step) {
      active[step] = 1;
      is_met = true;
    }
  }
  if (!is_met) {
    refuse(
        period.place_of("start"),
        {"out-of-range", fmt::format("This outage misses the horizon, {}.", describe_span(axis)), "Check its year."});
  }
}

}  // namespace

const Section& outages_section() {
  static const Section period{"outage",
                              "One time without the grid. A step that it touches counts in full.",
                              {
                                  {.name = "start",
                                   .kind = Kind::text,
                                   .required = true,
                                   .meaning = "A date and time, or a duration from the horizon's start."},
                                  {.name = "duration",
                                   .measure = &measures::duration,
                                   .range = ranges::positive,
                                   .required = true,
                                   .meaning = "How long it lasts."},
                              }};
  static const Section section{
      "outages",
      "Times without the grid, and how long the system would last through one.",
      {
          {.name = "periods",
           .kind = Kind::list,
           .section = &period,
           .meaning = "The outages that the design has to ride through."},
          {.name = "grids",
           .kind = Kind::texts,
           .role = FieldRole::asset_names,
           .meaning = "The grids that fail. By default all."},
          {.name = "unserved_price",
           .measure = &measures::energy_price,
           .range = ranges::not_negative,
           .may_be_high = true,
           .needs = {"periods"},
           .meaning = "Paid for critical demand that goes unserved in an outage. Without it, all has to be served."},
          {.name = "survival",
           .measure = &measures::duration,
           .range = {0, 8784},
           .fallback = "7 d",
           .meaning = "The longest outage that is tried from each step. With 0 none is."},
      }};
  return section;
}

Outages read_outages(const Record& record, const Record& assets, const TimeAxis* axis, Diagnostics& diagnostics) {
  if (!record.is_map) return {record.given};
  Outages outages{true, 0, failing_grids(record, assets, diagnostics), record.optional("unserved_price"),
                  record.number("survival")};
  if (axis == nullptr || !record.has("periods") || !record.is_sound()) return outages;
  std::vector<double> active(axis->steps());
  for (const Record& period : record["periods"].children) {
    try {
      mark(period, *axis, active);
    } catch (const InputError& error) {
      diagnostics.adopt(error, period.place);
    }
  }
  outages.active = Series(std::move(active));
  return outages;
}

}  // namespace gridwright
