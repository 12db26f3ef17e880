#include "core/time/samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/format.hpp"

namespace gridwright {
namespace {

/// A value that holds for some seconds from now.
struct Piece {
  double value;
  std::int64_t seconds;
};

template <class PieceAt>
Series step_means(const TimeAxis& axis, PieceAt piece_at, const Series& needed = 1) {
  return Series::generate(axis.steps(), [&](int step) {
    if (!(needed[step] > 0)) return 0.0;
    double mean = 0;
    double lowest = infinity;
    double highest = -infinity;
    for (Instant from = axis.at(step); from < axis.end_of(step);) {
      const Piece piece = piece_at(from);
      const std::int64_t seconds = std::min(piece.seconds, axis.end_of(step) - from);
      mean += piece.value * (static_cast<double>(seconds) / static_cast<double>(axis.step_seconds()));
      lowest = std::min(lowest, piece.value);
      highest = std::max(highest, piece.value);
      from += seconds;
    }
    // Round-off must not carry the mean past the values: the mean of ones is exactly 1.
    return std::min(std::max(mean, lowest), highest);
  });
}

double value_at(const Samples& samples, std::size_t index, const TimeAxis& axis, Instant instant) {
  if (!std::isnan(samples.values[index])) return samples.values[index];
  refuse({samples.file, samples.line(index)},
         {"gap",
          fmt::format("The series has a gap at {} (value {}; {} missing in all).", axis.zone().display(instant),
                      index + 1, samples.gap_count()),
          "Give a value there, or say how to fill gaps, as in fill: linear."});
}

/// Values without stamps that outnumber the steps are a record from the axis's origin, from which dated periods pick.
Series picked_by_date(const Samples& samples, const TimeAxis& axis, bool repeat, const Series& needed) {
  const std::int64_t count = std::ssize(samples.values);
  const Zone zone = axis.zone();
  return Series::generate(axis.steps(), [&](int step) {
    if (needed[step] == 0) return 0.0;
    const std::int64_t row =
        std::llround(static_cast<double>(axis.at(step) - axis.origin()) / static_cast<double>(axis.step_seconds()));
    if (!repeat && (row < 0 || row >= count)) {
      refuse({}, {"short-series",
                  fmt::format("The series has no stamps, so its {} count from {}. They do not reach {}.",
                              format::count(static_cast<double>(count), "value"), zone.display(axis.origin()),
                              zone.display(axis.at(step))),
                  fmt::format("Set time.start to the time of its first value, or give one value for each of the {}.",
                              format::count(axis.steps(), "step"))});
    }
    return value_at(samples, (row % count + count) % count, axis, axis.at(step));
  });
}

Series step_by_step(const Samples& samples, const TimeAxis& axis, bool repeat, const Series& needed) {
  const std::int64_t count = std::ssize(samples.values);
  if (axis.is_dated() && count > axis.steps()) return picked_by_date(samples, axis, repeat, needed);
  if (count < axis.steps() && !repeat) {
    refuse({}, {"short-series",
                fmt::format("The series has {}, but the horizon has {}.",
                            format::count(static_cast<double>(count), "value"), format::count(axis.steps(), "step")),
                "Add values, lower time.steps, or loop it with repeat: true."});
  }
  return Series::generate(axis.steps(), [&](int step) {
    return needed[step] == 0 ? 0 : value_at(samples, step % count, axis, axis.at(step));
  });
}

/// Maps an instant of the axis to the instant of the samples that represents it.
class Source {
 public:
  Source(const Samples& samples, const TimeAxis& axis, const Placement& placement)
      : samples_(samples), axis_(axis), placement_(placement), zone_(axis.zone()) {
    const bool loops = placement.repeat && samples.edges.back() - samples.edges.front() < seconds_a_year;
    if (samples.typical && placement_.calendar == Placement::Calendar::own && !loops)
      placement_.calendar = Placement::Calendar::dates;
  }

  Piece operator()(Instant instant) {
    std::int64_t valid = std::numeric_limits<std::int64_t>::max();
    Instant source = instant;
    if (placement_.calendar != Placement::Calendar::own) {
      const bool by_date = placement_.calendar == Placement::Calendar::dates;
      const WallTime wall = by_date ? instant + samples_.clock_offset : zone_.wall(instant);
      source = in_another_year(wall, by_date);
      valid = seconds_an_hour - second_of_day(wall) % seconds_an_hour;
    } else if (placement_.repeat) {
      const std::int64_t span = samples_.edges.back() - samples_.edges.front();
      source = samples_.edges.front() + ((instant - samples_.edges.front()) % span + span) % span;
    } else if (!covers(instant)) {
      refuse_short(
          "Check time.start, time.steps and time.zone. Loop it with repeat: true, or lay another year onto this one "
          "with calendar: dates (weather) or calendar: weekdays (loads, prices).");
    }
    if (source < samples_.edges[index_] || source >= samples_.edges[index_ + 1]) {
      const bool is_next = index_ + 1 < samples_.size() && source == samples_.edges[index_ + 1];
      index_ = is_next ? index_ + 1 : samples_.index_at(source);
    }
    return {value_at(samples_, index_, axis_, source), std::min(valid, samples_.edges[index_ + 1] - source)};
  }

 private:
  [[nodiscard]] bool covers(Instant instant) const {
    return instant >= samples_.edges.front() && instant < samples_.edges.back();
  }

  /// Successive years of the horizon take successive years of the samples, as far as there are any.
  Instant in_another_year(WallTime wall, bool by_date) {
    const Date wanted = date_of(wall);
    const int first_year = date_of(samples_.edges.front() + samples_.clock_offset).year;
    const int years = date_of(samples_.edges.back() - 1 + samples_.clock_offset).year - first_year + 1;
    const int later = std::max(0, wanted.year - date_of(axis_.at(0) + seconds_a_day).year);
    for (int attempt = 0; attempt < (placement_.year ? 1 : years); ++attempt) {
      Date day{placement_.year.value_or(first_year + (later + attempt) % years), wanted.month, wanted.day};
      if (!day.exists()) --day.day;  // 29 February repeats the 28th
      const WallTime same_date = day.midnight() + second_of_day(wall);
      if (by_date) {
        if (covers(same_date - samples_.clock_offset)) return same_date - samples_.clock_offset;
        continue;
      }
      const int ahead = (weekday_of(wall) - weekday_of(same_date) + 10) % 7 - 3;
      for (const int days : {ahead, ahead > 0 ? ahead - 7 : ahead + 7}) {
        const Instant source = zone_.readings(same_date + days * seconds_a_day).first;
        if (covers(source)) return source;
      }
    }
    refuse_short(fmt::format("It has nothing for the day {:02}-{:02}{}. Give a whole year, or shorten the horizon.",
                             wanted.month, wanted.day, placement_.year ? fmt::format(" of {}", *placement_.year) : ""));
  }

  [[noreturn]] void refuse_short(const std::string& fix) const {
    refuse({}, {"short-series",
                fmt::format("The series covers {} to {}, but the horizon runs from {} to {} ({}).",
                            zone_.display(samples_.edges.front()), zone_.display(samples_.edges.back()),
                            zone_.display(axis_.span().first), zone_.display(axis_.span().second), zone_.name()),
                fix});
  }

  const Samples& samples_;
  const TimeAxis& axis_;
  Placement placement_;
  Zone zone_;
  std::size_t index_ = 0;
};

}  // namespace

std::size_t Samples::index_at(Instant instant) const {
  return std::upper_bound(edges.begin(), edges.end(), instant) - edges.begin() - 1;
}

std::int64_t Samples::usual_seconds() const {
  std::map<std::int64_t, std::size_t> counts;
  for (std::size_t index = 0; index < size(); ++index) ++counts[seconds(index)];
  return std::max_element(counts.begin(), counts.end(),
                          [](const auto& one, const auto& other) { return one.second < other.second; })
      ->first;
}

Instant Samples::first_whole_step(std::int64_t step_seconds) const {
  if (!irregular) return edges.front();
  const std::int64_t grid = seconds_a_day % step_seconds == 0 ? step_seconds : seconds_an_hour;
  return edges.front() + (grid - second_of_day(edges.front() + clock_offset) % grid) % grid;
}

std::size_t Samples::gap_count() const {
  return std::count_if(values.begin(), values.end(), [](double value) { return std::isnan(value); });
}

Series lay_on_axis(const Samples& samples, const TimeAxis& axis, const Placement& placement, const Series& needed) {
  if (placement.restarts) {
    const Instant start = samples.is_stamped() ? samples.edges.front() : axis.at(0);
    return by_period(axis, [&](int first, int steps) {
      return lay_on_axis(samples, {start, axis.step_seconds(), {{steps}}, axis.zone()}, {.repeat = true},
                         needed.part(first, steps));
    });
  }
  Series laid = samples.is_stamped() ? step_means(axis, Source(samples, axis, placement), needed)
                                     : step_by_step(samples, axis, placement.repeat, needed);
  if (needed.is(1)) return laid;
  std::vector<double> values(axis.steps());
  int source = axis.steps() - 1;
  while (source > 0 && needed[source] == 0) --source;
  for (int step = axis.steps() - 1; step >= 0; --step) values[step] = laid[source = needed[step] > 0 ? step : source];
  return Series(std::move(values));
}

Series by_period(const TimeAxis& axis, const std::function<Series(int first, int steps)>& values_of) {
  std::vector<double> values;
  for (const Period& period : axis.periods()) {
    const Series own = values_of(static_cast<int>(values.size()), period.steps);
    for (int step = 0; step < period.steps; ++step) values.push_back(own[step]);
  }
  return Series(std::move(values));
}

Samples in_equal_steps(const Samples& samples, std::int64_t step_seconds, bool are_amounts) {
  Samples even{.edges = {samples.first_whole_step(step_seconds)},
               .file = samples.file,
               .typical = samples.typical,
               .clock_offset = samples.clock_offset};
  for (Instant start = even.edges.back(); start + step_seconds <= samples.edges.back(); start += step_seconds) {
    const std::size_t first = samples.index_at(start);
    double value = 0;
    for (std::size_t index = first; samples.edges[index] < start + step_seconds; ++index) {
      const std::int64_t inside =
          std::min(samples.edges[index + 1], start + step_seconds) - std::max(samples.edges[index], start);
      value += samples.values[index] * static_cast<double>(inside) /
               static_cast<double>(are_amounts ? samples.seconds(index) : step_seconds);
    }
    even.values.push_back(value);
    even.edges.push_back(start + step_seconds);
    even.lines.push_back(samples.line(first));
  }
  return even;
}

Series follow_wall_clock(const TimeAxis& axis, std::int64_t resolution,
                         const std::function<double(WallTime)>& value_at) {
  const Zone zone = axis.zone();
  return step_means(axis, [&](Instant instant) {
    const WallTime wall = zone.wall(instant);
    return Piece{value_at(wall), resolution - second_of_day(wall) % resolution};
  });
}

}  // namespace gridwright
