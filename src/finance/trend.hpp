#pragma once

#include <map>

#include "core/bounds.hpp"

namespace gridwright {

/// An index over calendar years, such as a price index. Only ratios of its values matter.
struct Trend {
  double rate = 0;                  ///< The yearly growth, used if there are no points.
  std::map<double, double> points;  ///< By year. The index is linear between them, and constant outside.
  double end = infinity;            ///< From this time on the index is 0. A year that it cuts has its share.

  /// The value in `year` divided by the value in `base`.
  [[nodiscard]] double ratio(double year, double base) const;
  bool operator==(const Trend&) const = default;
};

/// A learning curve: the price falls by `rate` with each doubling of the world's installed capacity.
struct Learning {
  double rate = 0;
  Trend installed;
  double since = 0;  ///< The year of the stated price.

  /// The price in `year` divided by the stated price: (installed in `year` / installed in `since`)^log2(1 - rate).
  [[nodiscard]] double factor(double year) const;
  bool operator==(const Learning&) const = default;
};

}  // namespace gridwright
