#include "components/money.hpp"

#include <fmt/core.h>

namespace gridwright {

Field trend_field(std::string_view name, std::vector<std::string_view> needs, std::string_view meaning) {
  return {.name = name,
          .kind = Kind::trend,
          .measure = &measures::yearly_share,
          .range = {-0.5, 1},
          .needs = std::move(needs),
          .meaning = meaning};
}

Trend trend_of(const Record& entry) {
  Trend trend{entry.value};
  for (const Record& point : entry.children) trend.points[parse_number(point.name).value_or(0)] = point.value;
  return trend;
}

bool has_project_years(const Record& entry, const Economics& economics, Diagnostics& diagnostics) {
  if (economics.project_years) return true;
  diagnostics.fault(entry.place,
                    {"not-applicable", fmt::format("{} does not apply without economics.project_years.", entry.name),
                     fmt::format("Add project_years, or remove {}.", entry.name)});
  return false;
}

Escalation escalation_of(const Record& entry, const Economics& economics, Diagnostics& diagnostics) {
  if (!entry.given || !has_project_years(entry, economics, diagnostics)) return {};
  return levelise(trend_of(entry), economics);
}

Field learning_field() {
  static const Section section = [] {
    Field installed = trend_field("installed", {}, "What the world has installed.");
    installed.required = true;
    return Section{"learning",
                   "A price that falls as more is built worldwide.",
                   {
                       {.name = "rate",
                        .measure = &measures::share,
                        .range = {0, 0.9},
                        .required = true,
                        .meaning = "The fall with each doubling."},
                       installed,
                       {.name = "since",
                        .kind = Kind::whole,
                        .range = calendar_years,
                        .meaning = "The year in which `capex` holds. By default the horizon's first."},
                   }};
  }();
  return {.name = "learning",
          .kind = Kind::map,
          .section = &section,
          .needs = {"capex", "unit_price"},
          .meaning = "Lowers `capex` for later purchases."};
}

Learning learning_of(const Record& entry, const Economics& economics) {
  if (!entry.is_map) return {};
  return {entry.number("rate"), trend_of(entry["installed"]), entry.optional("since").value_or(economics.start_year)};
}

}  // namespace gridwright
