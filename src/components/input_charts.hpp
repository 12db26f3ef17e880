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

  struct OfferedProfile {
    std::string demand;
    std::string name;
    Series power;
  };

  std::vector<InputSeries> series;
  std::vector<InputSeries> pv_yields;  ///< Shares of the rating. Each label names the plant and how it faces the sky.
  std::vector<OfferedProfile> profiles;
  std::vector<Characteristic> characteristics;
};

}  // namespace gridwright
