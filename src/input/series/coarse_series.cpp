#include "input/series/coarse_series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "components/asset_type.hpp"
#include "components/size_fields.hpp"
#include "core/text.hpp"

namespace gridwright {

void warn_of_coarse_series(const Record& assets, const std::vector<Bus>& buses, const SeriesSet& series,
                           const TimeAxis& axis, Diagnostics& diagnostics) {
  const std::map<const Series*, std::int64_t> steps = series.steps_of_a_day_or_more(axis);
  if (steps.empty() || buses.empty()) return;
  const auto carrier = [&](const Record& asset) {
    const Record* bus = main_bus_entry(asset);
    return buses[bus != nullptr ? bus_of(asset, bus->name) : 0].carrier;
  };
  std::map<std::string, std::string> sized_storage;  // The name of one such storage for each carrier.
  for (const Record& asset : assets.children) {
    // The presets store gas or water for days or longer, so the shape of one day matters little to their size.
    if (is_of_category(asset, AssetCategory::storage) && type_of(asset)->core.empty() &&
        std::any_of(asset.children.begin(), asset.children.end(), is_chosen_size))
      sized_storage.emplace(carrier(asset), asset.name);
  }
  for (const Record& asset : assets.children) {
    for (const Record& entry : asset.children) {
      if (entry.role != FieldRole::profile) continue;
      const auto step = steps.find(entry.values.get());
      if (step == steps.end() || !sized_storage.contains(carrier(asset))) continue;
      diagnostics.warn(
          entry.place,
          {"coarse-series",
           fmt::format("The file has {}, so each day is flat. The size of the storage {} then misses the peaks and the "
                       "change between day and night.",
                       step->second >= 28 * seconds_a_day ? "monthly totals" : "daily or weekly totals",
                       quote(sized_storage[carrier(asset)])),
           "Use values for each hour or quarter hour, or a shape with annual_energy."});
    }
  }
}

}  // namespace gridwright
