#pragma once

#include <string>
#include <vector>

#include "core/series.hpp"

namespace gridwright {

/// Inputs of the assets that the report draws, such as prices and efficiency curves.
struct InputCharts {
  struct InputSeries {
    std::string label;
    std::string unit;
    Series values;
  };
  /// A curve of a share over some quantity. Curves with the same title share a chart.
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
