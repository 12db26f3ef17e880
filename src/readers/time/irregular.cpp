#include "readers/time/irregular.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "core/format.hpp"

namespace gridwright {
namespace {

struct Change {
  Instant at;
  int row;
};

/// The rows in order of time. Of several rows within one second, only the last counts.
std::vector<Change> changes_of(const Table& table, const RowTimes& times, const Zone& zone) {
  std::vector<int> order(times.rows.size());
  std::iota(order.begin(), order.end(), 0);
  if (times.rows.front().wall > times.rows.back().wall) std::reverse(order.begin(), order.end());
  std::vector<Change> changes;
  for (const int row : order) {
    const RowTime& time = times.rows[row];
    const Zone::Readings readings = zone.readings(time.wall);
    // The repeated autumn hour begins where the stamps fall back.
    const bool is_second = readings.count == 2 && !changes.empty() && readings.first < changes.back().at;
    if (!time.offset && readings.count == 0 && second_of_day(time.wall) > 0) {
      refuse(table.place(row),
             {"skipped-stamp", fmt::format("Clocks in {} skip {}.", zone.name(), display_wall(time.wall)),
              "If the file's clock does not change, give it a zone (--zone) such as UTC or UTC+1."});
    }
    changes.push_back({time.offset ? time.wall - *time.offset : (is_second ? readings.second : readings.first), row});
  }
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Change& one, const Change& other) { return one.at < other.at; });
  const auto same_time = [](const Change& one, const Change& other) { return one.at == other.at; };
  changes.erase(changes.begin(), std::unique(changes.rbegin(), changes.rend(), same_time).base());
  return changes;
}

std::int64_t median_distance(const std::vector<Change>& changes) {
  std::vector<std::int64_t> distances;
  for (std::size_t index = 1; index < changes.size(); ++index)
    distances.push_back(changes[index].at - changes[index - 1].at);
  if (distances.empty()) return seconds_an_hour;
  const auto middle = distances.begin() + std::ssize(distances) / 2;
  std::nth_element(distances.begin(), middle, distances.end());
  return *middle;
}

/// The file does not say how long its last value holds. It is held to the end of its hour, or for the usual distance if
/// rows are days apart.
Instant last_edge(const Change& last, std::int64_t usual, int clock_offset, std::optional<std::int64_t> stated) {
  if (stated > 0) return last.at + *stated;
  if (usual >= seconds_a_day) return last.at + usual;
  return last.at + seconds_an_hour - second_of_day(last.at + clock_offset) % seconds_an_hour;
}

Problem holding_note(const Samples& intervals, const Zone& zone, bool at_end) {
  std::size_t longest = 0;
  for (std::size_t index = 0; index < intervals.size(); ++index)
    longest = intervals.seconds(index) > intervals.seconds(longest) ? index : longest;
  return {"irregular-stamps",
          fmt::format("The stamps are irregular, so each value is held {} and averaged over a step. The longest holds "
                      "for {}, from {}.",
                      at_end ? "since the one before" : "until the next one",
                      format::duration(intervals.hours(longest)), zone.display(intervals.edges[longest]))};
}

}  // namespace

Timeline build_irregular_timeline(const Table& table, const RowTimes& times, const ReadOptions& options) {
  const Zone zone = options.file_zone.value_or(times.zones.empty() ? options.zone : times.zones.front());
  const std::vector<Change> changes = changes_of(table, times, zone);
  const std::int64_t usual = median_distance(changes);
  Timeline timeline{.zone = times.has_offsets() ? "their own offsets" : zone.name(),
                    .stamped_at_end = (options.stamps ? options.stamps : times.stamps) == ReadOptions::Stamps::end};
  Samples& intervals = timeline.intervals;
  intervals = {.values = std::vector<double>(changes.size()),
               .file = table.sheet.file,
               .typical = times.typical,
               .irregular = true,
               .clock_offset = zone.offset(changes.front().at)};
  if (timeline.stamped_at_end) intervals.edges.push_back(changes.front().at - usual);
  for (const Change& change : changes) {
    intervals.edges.push_back(change.at);
    intervals.lines.push_back(table.place(change.row).line);
    timeline.rows.push_back(change.row);
  }
  if (!timeline.stamped_at_end)
    intervals.edges.push_back(
        last_edge(changes.back(), usual, intervals.clock_offset, stated_length(table, times, changes.back().row)));
  // A logger that is a few seconds late still covers the step that it was meant for.
  if (const std::int64_t late = second_of_day(intervals.edges.front()) % 60; late <= 15)
    intervals.edges.front() -= late;
  timeline.notes.push_back(locate(table.place(0), holding_note(intervals, zone, timeline.stamped_at_end)));
  return timeline;
}

}  // namespace gridwright
