#include "readers/time/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "core/bounds.hpp"
#include "core/format.hpp"
#include "readers/time/irregular.hpp"
#include "readers/time/spacing.hpp"

namespace gridwright {
namespace {

using Stamps = ReadOptions::Stamps;

/// One way to turn stamps into instants.
struct Rule {
  enum class Method {
    offsets,      ///< Each stamp's own offset.
    wall,         ///< The start of the interval on the zone's clock.
    wall_at_end,  ///< The end of the interval on the zone's clock, which differs at a clock change.
    elapsed,      ///< Time since the day's local midnight.
  };
  Method method;
  Zone zone;
};

struct Placed {
  Instant start;
  int row;
};

/// The rows' instants under one rule, with the evidence against that rule.
struct Attempt {
  Rule rule;
  std::vector<Placed> placed;
  std::vector<int> skipped;  ///< Rows with a value in the hour that the clocks skip.
  int clash = -1;            ///< A row whose time another row has, with another value.
  int clashes = 0;
  int copies = 0;
  int jumps = 0;
  bool repeats_autumn_hour = false;

  [[nodiscard]] int faults() const {
    return 1000 * (clashes + (repeats_autumn_hour ? 0 : static_cast<int>(skipped.size()))) +
           static_cast<int>(skipped.size()) + copies + jumps;
  }
};

class TimelineBuilder {
 public:
  TimelineBuilder(const Table& table, const RowTimes& times, const std::vector<double>& values,
                  const ReadOptions& options, std::int64_t step)
      : table_(table), times_(times), values_(values), options_(options), order_(times.rows.size()), step_(step) {
    std::iota(order_.begin(), order_.end(), 0);
    if (times.rows.front().wall > times.rows.back().wall) std::reverse(order_.begin(), order_.end());
    has_offsets_ = times.has_offsets();
    result_.stamped_at_end = find_stamps() == Stamps::end;
  }

  Timeline build() {
    std::optional<Attempt> best;
    for (const Rule& rule : rules()) {
      if (best && best->faults() == 0) break;
      Attempt attempt = place(rule);
      // Stated offsets are overruled only by a wall clock that has no fault at all.
      if (!best || (attempt.faults() < best->faults() && (!has_offsets_ || attempt.faults() == 0)))
        best = std::move(attempt);
    }
    judge(*best);
    lay_intervals(*best);
    return std::move(result_);
  }

 private:
  void note(int row, const Problem& problem) { result_.notes.push_back(locate(table_.place(row), problem)); }
  [[nodiscard]] std::string stamp(int row) const { return display_wall(times_.rows[row].wall); }

  [[nodiscard]] bool is_monthly() const { return step_ >= 28 * seconds_a_day && step_ <= 31 * seconds_a_day; }

  /// Decides whether stamps mark starts or ends. If days run from one step after midnight to midnight, they mark ends.
  Stamps find_stamps() {
    if (const auto stated = options_.stamps ? options_.stamps : times_.stamps) return *stated;
    const RowTime& first = times_.rows[order_.front()];
    const Instant instant = first.wall - first.offset.value_or(0);
    const bool starts_a_day =
        has_offsets_ && (second_of_day(instant) == 0 || second_of_day(options_.zone.wall(instant)) == 0);
    const auto time_of_day = [&](const RowTime& row) {
      return second_of_day(row.offset == 0 ? options_.zone.wall(row.wall) : row.wall);
    };
    if (step_ >= seconds_a_day || starts_a_day || time_of_day(first) != step_) return Stamps::start;
    if (time_of_day(times_.rows[order_.back()]) == 0) return Stamps::end;
    if (order_.size() < 8) return Stamps::start;
    const bool at_end = step_ < seconds_an_hour;
    note(order_.front(), {"stamps-assumed",
                          fmt::format("The first stamp is one step after midnight, but the last is not at midnight. "
                                      "They are taken to mark the {} of each interval.",
                                      at_end ? "end" : "start"),
                          "Set stamps (--stamps) to start or end."});
    return at_end ? Stamps::end : Stamps::start;
  }

  [[nodiscard]] std::vector<Rule> rules() const {
    std::vector<Zone> zones = times_.zones.empty() || has_offsets_ ? std::vector{options_.zone} : times_.zones;
    if (options_.file_zone) zones = {*options_.file_zone};
    std::vector<Rule> found;
    if (has_offsets_) found.push_back({Rule::Method::offsets, zones.front()});
    if (table_.clock.kind == Table::Clock::Kind::unix_time) return found;
    for (Zone& zone : zones) {
      // A typical year has no clock changes of its own, so it keeps the winter offset.
      if (times_.typical) zone = Zone::fixed(zone.winter_offset());
      if (times_.counts_periods) found.push_back({Rule::Method::elapsed, zone});
      found.push_back({Rule::Method::wall, zone});
      if (result_.stamped_at_end) found.push_back({Rule::Method::wall_at_end, zone});
    }
    return found;
  }

  /// Publishers fill the skipped spring hour with blanks, or with zeros between other values.
  [[nodiscard]] bool is_placeholder(int row) const {
    if (values_[row] != 0) return std::isnan(values_[row]);
    const auto reach = static_cast<int>(seconds_an_hour / step_);
    return values_[std::max(0, row - reach)] != 0 ||
           values_[std::min(static_cast<int>(values_.size()) - 1, row + reach)] != 0;
  }

  [[nodiscard]] Attempt place(const Rule& rule) const {
    Attempt attempt{rule};
    attempt.placed.reserve(order_.size());
    const std::int64_t back = result_.stamped_at_end ? step_ : 0;
    std::set<WallTime> met;
    for (const int row : order_) {
      const RowTime& time = times_.rows[row];
      if (rule.method == Rule::Method::offsets) {
        attempt.placed.push_back({time.wall - time.offset.value_or(0) - back, row});
      } else if (rule.method == Rule::Method::elapsed) {
        const Instant start = rule.zone.readings(time.midnight).first + (time.wall - time.midnight) - back;
        if (start < rule.zone.readings(time.midnight + seconds_a_day).first) {
          attempt.placed.push_back({start, row});
        } else if (!std::isnan(values_[row])) {
          attempt.skipped.push_back(row);
        }
      } else {
        const std::int64_t early = rule.method == Rule::Method::wall ? back : 0;
        const Zone::Readings readings = rule.zone.readings(time.wall - early);
        const bool again = readings.count == 2 && !met.insert(time.wall).second;
        attempt.repeats_autumn_hour = attempt.repeats_autumn_hour || again;
        if (readings.count > 0 || step_ > seconds_an_hour) {
          attempt.placed.push_back({(again ? readings.second : readings.first) - (back - early), row});
        } else if (!is_placeholder(row)) {
          attempt.skipped.push_back(row);
        }
      }
    }
    merge_repeats(attempt);
    return attempt;
  }

  void merge_repeats(Attempt& attempt) const {
    std::vector<Placed>& placed = attempt.placed;
    const auto earlier = [](const Placed& one, const Placed& other) { return one.start < other.start; };
    if (!std::is_sorted(placed.begin(), placed.end(), earlier)) std::stable_sort(placed.begin(), placed.end(), earlier);
    std::size_t kept = 0;
    for (const Placed next : placed) {
      if (kept == 0 || next.start != placed[kept - 1].start) {
        attempt.jumps += kept > 0 && step_ <= seconds_an_hour && next.start - placed[kept - 1].start != step_ ? 1 : 0;
        placed[kept++] = next;
      } else if (std::isnan(values_[placed[kept - 1].row])) {
        placed[kept - 1] = next;
      } else if (values_[next.row] == values_[placed[kept - 1].row]) {
        ++attempt.copies;
      } else if (!std::isnan(values_[next.row]) && attempt.clashes++ == 0) {
        attempt.clash = next.row;
      }
    }
    placed.resize(kept);
  }

  /// A wrong zone or offset makes a few hours collide. Where far more rows do, the zone is not the cause.
  [[noreturn]] void refuse_clash(const Attempt& attempt) const {
    const bool is_seasonal = is_near_clock_change(times_.rows[attempt.clash].wall);
    const bool is_widespread = !is_seasonal && attempt.clashes > 1 && 10 * attempt.clashes > std::ssize(order_);
    if (!is_widespread && (has_offsets_ || is_seasonal)) {
      refuse(table_.place(attempt.clash),
             {"repeated-stamp",
              fmt::format("{} occurs twice, with different values (read in {}).", stamp(attempt.clash),
                          attempt.rule.zone.name()),
              "If the clocks went back then, or an offset is wrong, set zone (--zone) to the file's own, such as "
              "Europe/Berlin."});
    }
    refuse(table_.place(attempt.clash),
           {"repeated-stamp", fmt::format("{} occurs twice, with different values.", stamp(attempt.clash)),
            is_widespread ? "The file seems to hold several series. Keep one, or tell them apart by a column of "
                            "labels or by an empty row between their blocks."
                          : "Keep one row for each time, and one series in a column."});
  }

  void judge(const Attempt& attempt) {
    const std::string& zone = attempt.rule.zone.name();
    if (attempt.clashes > 0) refuse_clash(attempt);
    if (!attempt.skipped.empty()) {
      const std::string message =
          fmt::format("{} has a value, but clocks in {} skip that time.", stamp(attempt.skipped.front()), zone);
      if (!attempt.repeats_autumn_hour || attempt.placed.empty()) {
        refuse(table_.place(attempt.skipped.front()),
               {"skipped-stamp", message,
                "If the file's clock does not change, give it a zone (--zone) such as UTC or UTC+1."});
      }
      note(attempt.skipped.front(),
           {"skipped-stamp", message + " The file does repeat the autumn hour, so this is left out as a placeholder."});
    }
    if (attempt.placed.empty())
      refuse(table_.place(0), {"no-data", "No row has a time that exists.", "Check zone (--zone)."});
    if (attempt.copies > 0)
      note(0, {"repeated-rows",
               fmt::format("{} repeated with the same time and value, and counted once.",
                           format::count(attempt.copies, "row") + (attempt.copies == 1 ? " is" : " are"))});
    if (has_offsets_ && attempt.rule.method != Rule::Method::offsets) {
      const auto wrong = std::find_if(attempt.placed.begin(), attempt.placed.end(), [&](const Placed& row) {
        return times_.rows[row.row].offset != attempt.rule.zone.offset(row.start);
      });
      note(wrong == attempt.placed.end() ? 0 : wrong->row,
           {"wrong-offsets",
            fmt::format("The stated offsets give no regular axis, but the wall clock in {} does, so that is used.",
                        zone)});
    }
    result_.zone = attempt.rule.method == Rule::Method::offsets ? "their own offsets" : zone;
  }

  /// Where a row's interval ends. Steps of more than an hour follow the wall clock, so a day can have 23 or 25.
  [[nodiscard]] Instant end_of(Instant start, const Rule& rule, std::optional<Instant> next) const {
    if (step_ <= seconds_an_hour) return start + step_;
    const WallTime wall = rule.zone.wall(start);
    const WallTime end = is_monthly() ? date_of(wall + seconds_a_day).next_month().midnight() : wall + step_;
    const Instant by_clock =
        rule.method == Rule::Method::offsets && !is_monthly() ? start + step_ : rule.zone.readings(end).first;
    return next && std::abs(*next - by_clock) <= seconds_an_hour ? *next : by_clock;
  }

  /// For each row, whether it begins a part of the file with a longer step, as opposed to rows with gaps between them.
  [[nodiscard]] std::vector<bool> coarse_rows(const std::vector<Placed>& placed) const {
    std::vector<bool> coarse(placed.size());
    const auto distance = [&](std::size_t index) { return placed[index + 1].start - placed[index].start; };
    for (std::size_t first = 0, end = 0; first + 1 < placed.size(); first = end) {
      while (end + 1 < placed.size() && distance(end) == distance(first)) ++end;
      if (distance(first) <= step_ || step_ >= seconds_an_hour || static_cast<int>(end - first) < shortest_run)
        continue;
      std::fill(coarse.begin() + static_cast<std::ptrdiff_t>(first),
                coarse.begin() + static_cast<std::ptrdiff_t>(end + 1 == placed.size() ? end + 1 : end), true);
    }
    return coarse;
  }

  void check_room(std::int64_t further_rows) const {
    if (std::ssize(result_.rows) + further_rows <= static_cast<std::int64_t>(most::rows)) return;
    refuse({table_.sheet.file},
           {"past-limit", fmt::format("With its gaps, the series is past the limit of {} rows.", most::rows),
            "Look for a wrong year in a stamp."});
  }

  void add(Instant end, int row) {
    Samples& intervals = result_.intervals;
    check_room(1);
    intervals.values.push_back(row < 0 ? missing : 0);
    intervals.edges.push_back(end);
    intervals.lines.push_back(row < 0 ? intervals.lines.back() : table_.line(row));
    result_.rows.push_back(row);
  }

  void lay_intervals(const Attempt& attempt) {
    const std::vector<Placed>& placed = attempt.placed;
    const std::vector<bool> coarse = coarse_rows(placed);
    Samples& intervals = result_.intervals;
    intervals = {.edges = {placed.front().start},
                 .file = table_.sheet.file,
                 .typical = times_.typical,
                 .clock_offset = attempt.rule.method == Rule::Method::offsets
                                     ? times_.rows[placed.front().row].offset.value_or(0)
                                     : attempt.rule.zone.offset(placed.front().start)};
    intervals.values.reserve(placed.size());
    intervals.lines.reserve(placed.size());
    result_.rows.reserve(placed.size());
    intervals.edges.reserve(placed.size() + 1);
    for (std::size_t index = 0; index < placed.size(); ++index) {
      const auto [start, row] = placed[index];
      const std::optional<Instant> next =
          index + 1 < placed.size() ? std::optional(placed[index + 1].start) : std::nullopt;
      if (coarse[index] && (index == 0 || !coarse[index - 1])) {
        note(row, {"mixed-steps",
                   fmt::format("The step changes within the file: from {} on it is {}.", stamp(row),
                               format::duration(static_cast<double>(next.value_or(start) - start) / seconds_an_hour))});
      }
      add(coarse[index] ? next.value_or(2 * start - intervals.edges[intervals.edges.size() - 2 + (index == 0 ? 1 : 0)])
                        : end_of(start, attempt.rule, next),
          row);
      if (!next) break;
      if (*next == intervals.edges.back()) continue;
      const WallTime after = attempt.rule.zone.wall(intervals.edges.back());
      if (*next - intervals.edges.back() == seconds_an_hour && attempt.rule.method != Rule::Method::offsets &&
          is_near_clock_change(after)) {
        note(row, {"clock-change",
                   fmt::format(
                       "The hour from {} is absent, as it would be at a clock change, but the stamps are read in {}.",
                       display_wall(after), attempt.rule.zone.name()),
                   "Check zone (--zone)."});
      }
      check_room((*next - intervals.edges.back()) / step_);
      // Steps of up to an hour are all equal, so a misfit is detected without filling the gap.
      const bool can_fit = step_ > seconds_an_hour || (*next - intervals.edges.back()) % step_ == 0;
      while (can_fit && intervals.edges.back() < *next) add(end_of(intervals.edges.back(), attempt.rule, next), -1);
      if (intervals.edges.back() == *next) continue;
      refuse(table_.place(placed[index + 1].row),
             {"irregular-stamps",
              fmt::format("{} is not a whole number of steps ({}) after the row before.", stamp(placed[index + 1].row),
                          format::duration(static_cast<double>(step_) / seconds_an_hour)),
              "Correct the stamp, or export means over equal intervals."});
    }
  }

  const Table& table_;
  const RowTimes& times_;
  const std::vector<double>& values_;
  const ReadOptions& options_;
  std::vector<int> order_;  ///< The rows from the oldest on.
  std::int64_t step_;
  bool has_offsets_ = false;
  Timeline result_;
};

}  // namespace

Samples Timeline::arrange(const std::vector<double>& values) const {
  Samples samples = intervals;
  for (std::size_t index = 0; index < rows.size(); ++index)
    samples.values[index] = rows[index] < 0 ? missing : values[rows[index]];
  return samples;
}

Timeline build_timeline(const Table& table, const RowTimes& times, const std::vector<double>& values,
                        const ReadOptions& options) {
  const Spacing spacing = find_spacing(table, times);
  if (spacing.is_irregular) return build_irregular_timeline(table, times, options);
  return TimelineBuilder(table, times, values, options, spacing.step).build();
}

}  // namespace gridwright
