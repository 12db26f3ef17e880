#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gridwright/operation.hpp"
#include "input/distribution.hpp"
#include "input/system.hpp"

namespace gridwright {

/// Where the overrides of a point stand in a sweep's table, so that messages can name that line.
struct TableLine {
  std::string file;
  int line = 0;
  std::vector<std::string> keys;  ///< The headings of the cells that are not empty.
};

/// One solve of a study, described as changes to one of the study's scenarios.
///
/// A point is plain data. Any process that has the scenario can solve it, without knowing the study or other points.
struct Point {
  std::vector<std::string> labels;
  std::size_t scenario = 0;            ///< The index of the scenario among the study's.
  std::vector<std::string> overrides;  ///< Each is "path=value". The scenario is read again with them.
  std::optional<TableLine> source;
  std::optional<Design> frozen_sizes;  ///< Fixes each open size at its value here, or at its minimum if it has none.
  std::string limit;                   ///< A key of `limits` whose value `target` replaces.
  std::optional<double> target;        ///< If it is absent, `limit` is removed.
  bool has_free_ends = false;          ///< Storage may end the horizon at any level.
  std::optional<Strategy> strategy;    ///< If it is absent, the point is optimised.
  bool uses_warm_start = true;         ///< The solve starts from an iterate of the unchanged scenario.
  std::vector<std::string> known_warnings;  ///< The study reports these once, so the point's row leaves them out.
};

/// The system that a point stands for. `cache` saves reading data files again. Throws InputError.
System system_at(const Point& point, const System& base, const std::shared_ptr<SeriesCache>& cache);

/// The keys of `limits` that a point can change.
std::vector<std::string> limit_names();
/// Removes the limit `name` from a system and returns it. If the system has no such limit, a new one is returned.
Limit extract_limit(System& system, const std::string& name);

}  // namespace gridwright
