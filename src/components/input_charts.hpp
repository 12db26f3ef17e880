#pragma once

#include <string>
#include <vector>

#include "core/series.hpp"

namespace gridwright {

/// What assets were given and a report shows, though it is no result.
struct InputCharts {
  struct InputSeries {
    std::string label;
    std::string unit;
    Series values;
  };
  /// Those with one title share a chart.
  struct Characteristic {
    std::string title;
    std::string name;
    std::string x_label;
    std::string x_unit;
    std::string y_label;
    std::vector<double> positions;
    std::vector<double> shares;
  };

  std::vector<InputSeries> series;
  std::vector<Characteristic> characteristics;
};

}  // namespace gridwright
