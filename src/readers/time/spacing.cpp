#include "readers/time/spacing.hpp"

#include <algorithm>
#include <map>

namespace gridwright {
namespace {

/// A gap is a whole number of steps. Longer steps follow the wall clock, which may change by an hour.
bool fits_step(WallTime before, WallTime stamp, std::int64_t step) {
  if (step >= 28 * seconds_a_day && step <= 31 * seconds_a_day) return date_of(stamp + seconds_a_day).day <= 2;
  const std::int64_t rest = (stamp - before) % step;
  return rest == 0 || (step > seconds_an_hour && (rest == seconds_an_hour || rest == step - seconds_an_hour));
}

/// A single wrong stamp in a regular file is a fault, and does not make it irregular. Nor do the extra stamps within a
/// step that market operators add.
bool are_irregular(const std::vector<WallTime>& stamps, std::int64_t step) {
  std::size_t misfits = 0;
  std::size_t single_steps = 0;
  WallTime on_step = stamps.front();
  for (std::size_t index = 1; index < stamps.size(); ++index) {
    const std::int64_t distance = stamps[index] - stamps[index - 1];
    if (distance < step && distance % 60 != 0 && stamps[index] == on_step + step) return true;
    if ((stamps[index] - on_step) % step == 0) on_step = stamps[index];
    const bool is_other_step = index > 1 && distance % 60 == 0 && distance < seconds_a_day &&
                               distance == stamps[index - 1] - stamps[index - 2];
    single_steps += distance == step || is_other_step ? 1 : 0;
    misfits += distance == step || is_other_step || fits_step(stamps[index - 1], stamps[index], step) ? 0 : 1;
  }
  // Almost any stamps fit a step of a minute or less. They are regular only if most are exactly one step apart.
  const bool is_sparse = step <= 60 && stamps.size() > 3 && 2 * single_steps < stamps.size();
  return is_sparse || (misfits >= 2 && 5 * misfits > stamps.size());
}

}  // namespace

Spacing find_spacing(const Table& table, const RowTimes& times) {
  const bool has_offsets = times.has_offsets();
  std::vector<WallTime> stamps;
  stamps.reserve(times.rows.size());
  for (const RowTime& row : times.rows) stamps.push_back(row.wall - (has_offsets ? row.offset.value_or(0) : 0));
  if (!std::is_sorted(stamps.begin(), stamps.end())) std::stable_sort(stamps.begin(), stamps.end());
  stamps.erase(std::unique(stamps.begin(), stamps.end()), stamps.end());
  if (stamps.size() == 1) {
    const std::int64_t stated = times.length.value_or(stated_length(table, times, 0).value_or(0));
    return {stated > 0 ? stated : seconds_an_hour, times.lists_changes};
  }
  std::map<std::int64_t, int> counts;
  int most = 0;
  for (std::size_t index = 1; index < stamps.size(); ++index)
    most = std::max(most, ++counts[stamps[index] - stamps[index - 1]]);
  std::int64_t step = std::find_if(counts.begin(), counts.end(), [&](const auto& entry) {
                        return entry.second >= std::min(most, shortest_run);
                      })->first;
  // Rows that state their own end show the step even where most of them are absent.
  const std::int64_t stated = stated_length(table, times, 0).value_or(0);
  if (stated > 0 && step <= seconds_a_day && step % stated == 0 &&
      stated == stated_length(table, times, times.rows.size() - 1))
    step = stated;
  return {step, times.lists_changes || (counts.size() > 1 && are_irregular(stamps, step))};
}

}  // namespace gridwright
