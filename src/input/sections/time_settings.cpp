#include "input/sections/time_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "input/series/series_set.hpp"

namespace gridwright {
namespace {

std::int64_t read_step(const Record& step) {
  const double seconds = step.value * seconds_an_hour;
  if (seconds < 1 || std::abs(seconds - std::round(seconds)) > 1e-3) {
    refuse(step.place,
           {"out-of-range", "A step has to be a whole number of seconds.", "Write it with a unit, as in 10 min."});
  }
  return std::llround(seconds);
}

/// Empty if a fault that is already reported leaves the length unknown.
std::vector<Period> read_periods(const Record& time, const Zone& zone, std::optional<std::int64_t> reach, bool faulty) {
  std::vector<std::pair<double, double>> stated;
  for (const Record& period : time["periods"].children)
    stated.emplace_back(period.number("steps"), period.number("weight"));
  if (time.has("steps")) stated = {{time.number("steps"), 1}};
  if (!time.has("steps") && !time.has("periods")) {
    if (!reach && !faulty)
      refuse(time.place, {"missing-key", "No series says how long the horizon is.", "Add time: {steps: ...}."});
    // If series end before the start, a horizon of one step lets each of them be reported as too short.
    if (reach) stated = {{static_cast<double>(std::max<std::int64_t>(*reach, 1)), 1}};
  }
  std::vector<Period> periods;
  double total = 0;
  for (const auto& [steps, weight] : stated) {
    if (std::isnan(steps + weight)) return {};
    total += steps;
    if (total > most::steps) {
      refuse(time.place, {"past-limit", fmt::format("The horizon is past the limit of {} steps.", most::steps),
                          "Use longer steps or a shorter horizon."});
    }
    periods.push_back({static_cast<int>(steps), weight});
  }
  for (std::size_t index = 0; !time.has("steps") && index < time["periods"].children.size(); ++index) {
    if (const Record& start = time["periods"].children[index]["start"]; start.given && !start.refused)
      periods[index].start = read_instant(start.word, start.place, zone);
  }
  return periods;
}

/// A date has to name one step, for outages, overhauls and the files of a live plan.
void refuse_overlap(const Record& periods, const TimeAxis& axis) {
  std::map<Instant, std::pair<Instant, const Record*>> ends_by_start;
  int first = 0;
  for (const Record& period : periods.children) {
    const int end = axis.period_around(first).second;
    const auto [own, is_new] = ends_by_start.try_emplace(axis.at(first), axis.end_of(end - 1), &period);
    auto other = is_new ? ends_by_start.end() : own;
    if (const auto next = std::next(own); is_new && next != ends_by_start.end() && next->first < own->second.first)
      other = next;
    if (is_new && own != ends_by_start.begin() && std::prev(own)->second.first > own->first) other = std::prev(own);
    if (other != ends_by_start.end()) {
      refuse(period.place,
             {"conflict",
              fmt::format("This period overlaps {}, which runs from {} to {}.", other->second.second->place.field,
                          axis.zone().display(other->first), axis.zone().display(other->second.first)),
              "Give it another start, or raise the weight of that period."});
    }
    first = end;
  }
}

std::set<WallTime> read_holidays(const Record& listed, Diagnostics& diagnostics) {
  std::set<WallTime> days;
  for (const Record& day : listed.children) {
    const std::optional<Stamp> stamp = parse_iso(trim(day.word));
    if (stamp && !stamp->offset && second_of_day(stamp->wall) == 0) {
      days.insert(stamp->wall);
    } else if (!day.refused) {
      diagnostics.fault(day.place, {"bad-stamp", quote(day.word) + " is not a date.", "Write it as 2025-05-01."});
    }
  }
  return days;
}

/// A list for another year is a likelier mistake than one that reaches beyond a short horizon.
void warn_of_unused_holidays(const Record& listed, const TimeAxis& axis, Diagnostics& diagnostics) {
  const Zone zone = axis.zone();
  const int first = date_of(zone.wall(axis.span().first)).year;
  const int last = date_of(zone.wall(axis.span().second - 1)).year;
  const auto is_near = [&](const Record& day) {
    const std::optional<Stamp> stamp = parse_iso(trim(day.word));
    return !stamp || (date_of(stamp->wall).year >= first && date_of(stamp->wall).year <= last);
  };
  if (listed.children.empty() || std::any_of(listed.children.begin(), listed.children.end(), is_near)) return;
  diagnostics.warn(listed.place, {"unused-holidays",
                                  fmt::format("None of these is in a year of the horizon, which starts in {}.", first),
                                  "List the holidays of that year."});
}

}  // namespace

const Section& time_section() {
  constexpr Range step_counts{1, most::steps};
  static const Section period{
      "period",
      "An independent stretch of steps.",
      {
          {.name = "start",
           .kind = Kind::text,
           .meaning =
               "The date whose series, patterns and weather it takes. By default the end of the period before it."},
          {.name = "steps", .kind = Kind::whole, .range = step_counts, .required = true, .meaning = "Its length."},
          {.name = "weight",
           .range = ranges::positive,
           .fallback = "1",
           .meaning = "How often it occurs, relative to the others."},
      }};
  static const Section representative{
      "representative periods",
      "Sizes are chosen on a few stretches that stand for the horizon, and then run on all of it.",
      {
          {.name = "count",
           .kind = Kind::whole,
           .range = {3, most::stretches},
           .required = true,
           .meaning = "How many, with the extreme ones."},
          {.name = "length",
           .measure = &measures::duration,
           .range = ranges::positive,
           .fallback = "1 d",
           .meaning = "Of each."},
          {.name = "unserved_price",
           .measure = &measures::energy_price,
           .range = ranges::positive,
           .may_be_high = true,
           .fallback = "10",
           .meaning = "Paid where the design falls short on the whole horizon."},
      }};
  static const Section section{
      "time",
      "The steps that are modelled.",
      {
          {.name = "start",
           .kind = Kind::text,
           .meaning = "A date, or a date and time, in ISO 8601. By default the start of the first stamped series, or "
                      "else 2025-01-01."},
          {.name = "step",
           .measure = &measures::duration,
           .range = {0, 8784, true},
           .fallback = "1 h",
           .meaning = "The length of a step."},
          {.name = "steps",
           .kind = Kind::whole,
           .range = step_counts,
           .excludes = {"periods"},
           .meaning = "By default, as far as all series reach, or a year if they all follow the calendar."},
          {.name = "periods",
           .kind = Kind::list,
           .section = &period,
           .meaning = "Weighted stretches, such as typical weeks."},
          {.name = "representative",
           .kind = Kind::map,
           .section = &representative,
           .excludes = {"periods"},
           .meaning = "Sizes on typical days or weeks."},
          {.name = "zone",
           .kind = Kind::text,
           .fallback = "UTC",
           .meaning = "An IANA name such as `Europe/Berlin`, or `UTC+1`. Stamps without an offset are read in it."},
          {.name = "holidays", .kind = Kind::texts, .meaning = "Dates that patterns treat as Sundays."},
      },
      {},
      {"start", "step", "zone"}};
  return section;
}

Instant read_instant(const std::string& text, const Place& place, const Zone& zone) {
  const std::optional<Stamp> stamp = parse_iso(trim(text));
  if (!stamp)
    refuse(place, {"bad-stamp", quote(text) + " is not a date.", "Write it as 2025-01-31 or \"2025-01-31 14:00\"."});
  if (stamp->offset) return stamp->wall - *stamp->offset;
  const Zone::Readings readings = zone.readings(stamp->wall);
  if (readings.count != 1) {
    refuse(place, {"bad-stamp",
                   fmt::format("Clocks in {} show {} {}.", zone.name(), display_wall(stamp->wall),
                               readings.count == 0 ? "never" : "twice"),
                   fmt::format("Add an offset, as in {}.", zone.iso(readings.first))});
  }
  return readings.first;
}

std::string describe_span(const TimeAxis& axis) {
  const Zone zone = axis.zone();
  return fmt::format("{} from {} to {}", axis.is_dated() ? "whose periods cover some of the time" : "which runs",
                     zone.display(axis.span().first), zone.display(axis.span().second));
}

Instant read_moment(const std::string& text, const Place& place, const TimeAxis& axis) {
  const std::string_view written = trim(text);
  if (written.find('-', 1) != std::string_view::npos || contains(written, ":"))
    return read_instant(text, place, axis.zone());
  const double hours = at(place, [&] {
    const Quantity quantity = parse_quantity(written);
    return Conversion(quantity.unit, measures::duration, "")(quantity.number);
  });
  // A duration counts along the steps, also where the next period has another date.
  const std::int64_t seconds = std::llround(std::clamp(hours, -1e9, 1e9) * seconds_an_hour);
  const auto step = static_cast<int>(std::clamp<std::int64_t>(seconds / axis.step_seconds(), 0, axis.steps() - 1));
  return axis.at(step) + seconds - step * axis.step_seconds();
}

int read_step_at(const std::string& text, const Place& place, const TimeAxis& axis) {
  const Instant instant = read_moment(text, place, axis);
  const Zone zone = axis.zone();
  const std::optional<int> found = axis.step_at(instant);
  if (!found) {
    refuse(place, {"out-of-range", fmt::format("{} is outside the horizon, {}.", quote(text), describe_span(axis)),
                   "Check the date and the zone, or give series that reach it."});
  }
  const int step = *found;
  if (axis.at(step) != instant)
    refuse(place, {"out-of-range", fmt::format("No step begins at {}.", zone.display(instant)),
                   fmt::format("Use {}, or shorter steps.", zone.display(axis.at(step)))});
  return step;
}

std::optional<Sampling> read_sampling(const Record& time, const TimeAxis& axis, Diagnostics& diagnostics) {
  const Record& terms = time["representative"];
  if (!terms.is_map || !terms.is_sound()) return std::nullopt;
  const double length = terms.number("length") / axis.step_hours();
  const double stretches = std::floor(axis.steps() / length + 1e-9);
  if (length < 0.5 || std::abs(length - std::round(length)) > 1e-6) {
    diagnostics.fault(terms.place_of("length"), {"out-of-range", "This is not a whole number of steps.", "Round it."});
  } else if (stretches > static_cast<double>(most::stretches)) {
    diagnostics.fault(
        terms.place_of("length"),
        {"past-limit", fmt::format("The horizon is past the limit of {} such stretches.", most::stretches),
         "Use longer ones."});
  } else if (stretches < terms.number("count")) {
    diagnostics.fault(
        terms.place_of("count"),
        {"conflict", fmt::format("The horizon has only {} such stretches.", stretches), "Ask for fewer."});
  } else {
    return Sampling{static_cast<int>(terms.number("count")), static_cast<int>(std::lround(length)),
                    terms.number("unserved_price")};
  }
  return std::nullopt;
}

std::optional<Zone> read_zone(const Record& time, Diagnostics& diagnostics) {
  try {
    Zone zone(trim(time.text("zone")));
    zone.set_holidays(read_holidays(time["holidays"], diagnostics));
    return zone;
  } catch (const InputError& error) {
    diagnostics.adopt(error, time.place_of("zone"));
    return std::nullopt;
  }
}

std::optional<TimeAxis> read_axis(const Record& time, const Zone& zone, const SeriesSet& series,
                                  Diagnostics& diagnostics) {
  if (std::isnan(time.number("step"))) return std::nullopt;
  try {
    const std::int64_t step = read_step(time["step"]);
    const Instant start = time.has("start")
                              ? read_instant(time.text("start"), time.place_of("start"), zone)
                              : series.first_start(step).value_or(zone.readings(Date{2025, 1, 1}.midnight()).first);
    std::vector<Period> periods =
        read_periods(time, zone, series.reach(start, step, zone), diagnostics.fault_count() > 0);
    if (periods.empty()) return std::nullopt;
    TimeAxis axis(start, step, std::move(periods), zone);
    if (axis.is_dated()) refuse_overlap(time["periods"], axis);
    if (axis.span().second > Date{9999, 1, 1}.midnight()) {
      refuse(time.place, {"past-limit", "The horizon runs past the year 9998.", "Check the unit of time.step."});
    }
    warn_of_unused_holidays(time["holidays"], axis, diagnostics);
    if (!time.has("steps") && !time.has("periods")) series.warn_of_cut_horizon(axis);
    return axis;
  } catch (const InputError& error) {
    diagnostics.adopt(error, time.place);
    return std::nullopt;
  }
}

}  // namespace gridwright
