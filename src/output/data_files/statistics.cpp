#include "output/data_files/statistics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "results/round_off.hpp"

namespace gridwright {

void Statistics::add(double value, double hours) {
  if (std::isnan(value)) {
    ++missing_count;
    return;
  }
  ++count;
  sum = difference(sum, -value);
  hour_sum = difference(hour_sum, -value * hours);
  covered_hours += hours;
  lowest = std::min(lowest, value);
  highest = std::max(highest, value);
}

Statistics statistics_of(const Samples& samples) {
  Statistics statistics;
  for (std::size_t index = 0; index < samples.size(); ++index)
    statistics.add(samples.values[index], samples.is_stamped() ? samples.hours(index) : 0);
  return statistics;
}

Spans statistics_by(Span span, const Samples& samples, const Zone& zone) {
  Spans spans;
  WallTime end = std::numeric_limits<WallTime>::min();
  for (std::size_t index = 0; samples.is_stamped() && index < samples.size(); ++index) {
    if (const WallTime wall = zone.wall(samples.edges[index]); wall >= end) {
      const Date date = date_of(wall);
      const std::string month = fmt::format("{:04}-{:02}", date.year, date.month);
      spans.emplace_back(span == Span::year ? month.substr(0, 4) : month.substr(samples.typical ? 5 : 0), Statistics());
      end = (span == Span::year ? Date{date.year + 1} : date.next_month()).midnight();
    }
    spans.back().second.add(samples.values[index], samples.hours(index));
  }
  return spans;
}

}  // namespace gridwright
