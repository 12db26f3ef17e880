#pragma once

#include <array>
#include <vector>

#include "solve/ipm/layout.hpp"

namespace gridwright::staged {

/// The coefficients of four segments, one in each lane. Where a segment lacks a column of the pattern, it gets a dummy
/// with cost 1 and no entries.
struct PackData {
  std::vector<Lanes> entries;
  std::vector<Lanes> slopes;
  std::vector<Lanes> links;
  std::vector<Lanes> costs;
  std::vector<Lanes> uppers;
  std::vector<Lanes> right_sides;
  std::vector<std::array<int, lane_count>> slots;  ///< The border node in each slot and lane, or -1.
};

struct BorderData {
  struct Coefficient {
    int row;
    int column;  ///< The border node of a linking variable.
    double value;
  };

  std::vector<double> right_sides;  ///< For each node.
  std::vector<double> costs;
  std::vector<double> uppers;
  std::vector<Coefficient> coefficients;
};

/// A standard form's coefficients, arranged as its layout says.
struct PackedForm {
  PackedForm(const StandardForm& form, const Layout& layout);

  std::vector<PackData> packs;
  BorderData border;
};

}  // namespace gridwright::staged
