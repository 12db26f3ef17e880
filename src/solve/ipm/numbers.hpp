#pragma once

#include <array>
#include <vector>

#include "solve/ipm/layout.hpp"

namespace gridwright::staged {

/// The numbers of four stretches. Where a stretch lacks a column it gets a harmless one: cost 1 and no entries.
struct Stretches {
  std::vector<Lanes> entries;
  std::vector<Lanes> slopes;
  std::vector<Lanes> links;
  std::vector<Lanes> costs;
  std::vector<Lanes> uppers;
  std::vector<Lanes> right_sides;
  std::vector<std::array<int, lane_count>> slots;  ///< The border node in each slot and lane, or -1.
};

struct BorderNumbers {
  struct Coefficient {
    int row;
    int column;  ///< A node, too.
    double value;
  };

  std::vector<double> right_sides;
  std::vector<double> costs;
  std::vector<double> uppers;
  std::vector<Coefficient> coefficients;
};

/// A standard form's numbers, each in its seat.
struct Numbers {
  Numbers(const StandardForm& form, const Layout& layout);

  std::vector<Stretches> packs;
  BorderNumbers border;
};

}  // namespace gridwright::staged
