#include "studies/batch/sweep/sweep_inputs.hpp"

#include <algorithm>
#include <functional>

#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "input/system.hpp"
#include "studies/batch/sweep/point_table.hpp"
#include "studies/batch/sweep/variation.hpp"

namespace gridwright {
namespace {

/// Most values are amounts. Skipping them saves reading the scenario once for each.
bool may_name_file(std::string_view value) {
  for (std::size_t dot = value.find('.'); dot != std::string_view::npos; dot = value.find('.', dot + 1)) {
    if (dot + 1 < value.size() && !is_digit(value[dot + 1])) return true;
  }
  return contains(value, "*");
}

}  // namespace

InputFiles sweep_inputs(const System& base, const SweepPlan& plan) {
  const ReadLog log;
  std::set<std::vector<std::string>> trials;
  if (!plan.table.empty()) {
    const KeyTable table = read_point_table(plan.table, base);
    for (std::vector<std::string> row : table.rows) {
      std::replace_if(row.begin(), row.end(), std::not_fn(may_name_file), "");
      std::vector<std::string> overrides = overrides_of(table.keys, row);
      if (!overrides.empty()) trials.insert(std::move(overrides));
    }
  }
  for (const std::string& text : plan.vary) {
    const Variation variation = parse_variation(text);
    for (const std::string& value : variation.values) {
      if (may_name_file(value)) trials.insert({variation.path + "=" + value});
    }
  }
  Origin origin = *base.info.origin;
  origin.cache = std::make_shared<SeriesCache>();
  for (const std::vector<std::string>& overrides : trials) {
    try {
      read_system(origin, overrides);
    } catch (const InputError&) {
      continue;  // The point reports its own faults.
    }
  }
  return log.files();
}

}  // namespace gridwright
