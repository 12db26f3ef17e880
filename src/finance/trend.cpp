#include "finance/trend.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

double Trend::ratio(double year, double base) const {
  const double running = std::clamp(end - year, 0.0, 1.0);
  if (points.empty()) return running * std::pow(1 + rate, year - base);
  const auto at = [&](double when) {
    const auto after = points.lower_bound(when);
    if (after == points.begin()) return after->second;
    const auto before = std::prev(after);
    if (after == points.end()) return before->second;
    return std::lerp(before->second, after->second, (when - before->first) / (after->first - before->first));
  };
  return running * at(year) / at(base);
}

double Learning::factor(double year) const {
  return rate == 0 ? 1 : std::pow(installed.ratio(year, since), std::log2(1 - rate));
}

}  // namespace gridwright
