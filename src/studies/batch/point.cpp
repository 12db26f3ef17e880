#include "studies/batch/point.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "input/planning/shared_sizes.hpp"
#include "input/sections/sections.hpp"
#include "input/yaml/overrides.hpp"
#include "studies/scenario_tree/linked_blocks.hpp"

namespace gridwright {
namespace {

bool lies_within(std::string_view path, std::string_view outer) {
  return path.starts_with(outer) && (path.size() == outer.size() || path[outer.size()] == '.');
}

/// Points the diagnostics that a line of a table has caused to that line.
void place_in_table(std::vector<Diagnostic>& diagnostics, const TableLine& source) {
  for (Diagnostic& diagnostic : diagnostics) {
    for (const std::string_view key : source.keys) {
      const std::string_view path = trim(key.substr(0, key.find('*')));
      // A multiplied value keeps its place in the scenario, so it is matched by its field alone.
      const bool is_concerned = diagnostic.file == override_source
                                    ? lies_within(diagnostic.field, path) || lies_within(path, diagnostic.field)
                                    : diagnostic.field == path && key != path;
      if (!is_concerned) continue;
      diagnostic.file = source.file;
      diagnostic.line = source.line;
    }
  }
}

System read_with_overrides(const Point& point, const System& base, const std::shared_ptr<SeriesCache>& cache) {
  Origin origin = *base.info.origin;
  origin.cache = cache;
  try {
    System system = read_system(std::move(origin), point.overrides);
    if (point.source) place_in_table(system.info.warnings, *point.source);
    // A size that was settled in the base scenario stays settled, unless an override fixes it.
    for (const SizeRange& size : system.sizes) {
      const auto settled = base.design.find(size.name);
      if (size.is_chosen && settled != base.design.end())
        system.design[size.name] = std::clamp(settled->second, size.lowest, size.highest);
    }
    return system;
  } catch (const InputError& error) {
    std::vector<Diagnostic> faults = error.faults();
    if (point.source) place_in_table(faults, *point.source);
    throw InputError(std::move(faults));
  }
}

}  // namespace

System system_at(const Point& point, const System& base, const std::shared_ptr<SeriesCache>& cache) {
  System system = point.overrides.empty() ? base : read_with_overrides(point, base, cache);
  if (point.frozen_sizes) freeze_sizes(system, *point.frozen_sizes);
  check_totals(system);
  if (!point.limit.empty()) {
    change_all_blocks(system, [&](System& block) {
      const Limit limit = extract_limit(block, point.limit);
      if (point.target) block.limits.emplace_back(limit).set_target(*point.target);
    });
  }
  if (point.has_free_ends) system.ends = StorageEnds::free;
  return system;
}

std::vector<std::string> limit_names() {
  std::vector<std::string> names = scenario_section().find("limits")->section->keys();
  names.resize(Limit::type_count);
  return names;
}

Limit extract_limit(System& system, const std::string& name) {
  const auto written =
      std::find_if(system.limits.begin(), system.limits.end(), [&](const Limit& each) { return each.name == name; });
  if (written == system.limits.end()) {
    const std::vector<std::string> names = limit_names();
    return {static_cast<Limit::Type>(std::find(names.begin(), names.end(), name) - names.begin()), name};
  }
  Limit limit = *written;
  system.limits.erase(written);
  return limit;
}

}  // namespace gridwright
