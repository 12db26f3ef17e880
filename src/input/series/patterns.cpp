#include "input/series/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/text.hpp"
#include "core/time/samples.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

using ReadValue = std::function<double(const Node&)>;
/// Values by the second at which they begin. There is one at 0.
using Changes = std::map<std::int64_t, double>;

Changes spread_list(const Node& list, std::int64_t span, const ReadValue& read_value) {
  const auto count = std::ssize(list.children);
  const bool fills_days = span == seconds_a_day || count % 7 == 0;
  if (count == 0 || !fills_days || span % (60 * count) != 0) {
    refuse(list.place(""),
           {"wrong-shape",
            fmt::format("{} values do not divide a {} evenly.", count, span == seconds_a_day ? "day" : "week"),
            span == seconds_a_day ? "Give 24, 48 or 96." : "Give 7, 168 or 672, from Monday on."});
  }
  Changes changes;
  for (std::int64_t index = 0; index < count; ++index)
    changes[index * (span / count)] = read_value(list.children[index]);
  return changes;
}

Changes read_day(const Node& node, const ReadValue& read_value) {
  if (node.is_list()) return spread_list(node, seconds_a_day, read_value);
  if (!node.is_map() || node.children.empty()) return {{0, read_value(node)}};
  Changes changes;
  for (const Node& entry : node.children) {
    const std::optional<Moment> time = parse_moment(entry.key);
    if (!time || !time->seconds || time->date || time->is_interval || time->offset ||
        !changes.emplace(*time->seconds % seconds_a_day, read_value(entry)).second) {
      refuse(entry.place(""), {"bad-stamp", quote(entry.key) + " is not a time of day of its own.",
                               R"(Write when each value begins, as in {"06:00": 0.3, "22:00": 0.2}.)"});
    }
  }
  changes.emplace(0, changes.rbegin()->second);  // the last value runs on past midnight
  return changes;
}

/// For each day or month, the entry of the map that names it, either alone or in a range such as "mon-fri".
std::vector<const Node*> entries_for(const Node& map, const std::vector<std::string>& names, std::string_view what,
                                     std::string_view example) {
  const std::string fix = fmt::format("Write it as {}.", example);
  std::vector<const Node*> entries(names.size());
  std::size_t named = 0;
  for (const Node& entry : map.children) {
    std::vector<std::size_t> ends;
    for (const std::string_view part : split(entry.key, '-')) {
      ends.push_back(std::find(names.begin(), names.end(), lower(trim(part))) - names.begin());
      if (ends.back() == names.size() || ends.size() > 2)
        refuse(entry.place(""),
               {"unknown-word", fmt::format("{0} is not a {1} or a range of {1}s.", quote(entry.key), what), fix});
    }
    for (std::size_t index = ends.front();; index = (index + 1) % names.size()) {
      entries[index] = &entry;
      ++named;
      if (index == ends.back()) break;
    }
  }
  if (named != names.size() || std::find(entries.begin(), entries.end(), nullptr) != entries.end())
    refuse(map.place(""), {"wrong-shape", fmt::format("Each {} has to be named once.", what), fix});
  return entries;
}

Changes as_week(const std::vector<const Node*>& days, const ReadValue& read_value) {
  Changes changes;
  for (std::int64_t day = 0; day < 7; ++day) {
    for (const auto& [second, value] : read_day(*days[day], read_value)) changes[day * seconds_a_day + second] = value;
  }
  return changes;
}

Changes read_week(const Node& node, bool is_day, const ReadValue& read_value) {
  if (is_day) return as_week(std::vector(7, &node), read_value);
  if (node.is_list()) return spread_list(node, 7 * seconds_a_day, read_value);
  return as_week(
      entries_for(node, {"mon", "tue", "wed", "thu", "fri", "sat", "sun"}, "day", "{mon-fri: ..., sat-sun: ...}"),
      read_value);
}

std::vector<Changes> read_year(const Node& node, const ReadValue& read_value) {
  std::vector<const Node*> months;
  if (node.is_list()) {
    if (node.children.size() != 12)
      refuse(node.place(""), {"wrong-shape", fmt::format("There are {} values for 12 months.", node.children.size()),
                              "Give 12, from January on."});
    for (const Node& month : node.children) months.push_back(&month);
  } else {
    months = entries_for(node, {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"},
                         "month", "{jun-sep: ..., oct-may: ...}");
  }
  std::vector<Changes> weeks;
  for (const Node* month : months) {
    const bool names_days = month->is_map() && !month->children.empty() && is_letter(month->children.front().key[0]);
    weeks.push_back(
        read_week(*month, !names_days && !(month->is_list() && month->children.size() % 7 == 0), read_value));
  }
  return weeks;
}

}  // namespace

std::function<Series(const TimeAxis&)> read_pattern(const Node& node, const ReadValue& read_value) {
  const std::vector<Changes> weeks = node.key == "monthly"
                                         ? read_year(node, read_value)
                                         : std::vector{read_week(node, node.key == "daily", read_value)};
  std::int64_t resolution = 1800;  // clocks change on the half hour
  for (const Changes& week : weeks) {
    for (const auto& change : week) resolution = std::gcd(resolution, change.first);
  }
  return [weeks, resolution](const TimeAxis& axis) {
    const Zone zone = axis.zone();
    return follow_wall_clock(axis, resolution, [&](WallTime wall) {
      const Changes& week = weeks[weeks.size() == 1 ? 0 : date_of(wall).month - 1];
      return std::prev(week.upper_bound(zone.day_type(wall) * seconds_a_day + second_of_day(wall)))->second;
    });
  };
}

}  // namespace gridwright
