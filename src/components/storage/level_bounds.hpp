#pragma once

#include <optional>

#include "components/asset_type.hpp"

namespace gridwright {

/// What a storage's level has to be at the start, after each step and at the end. All are shares of its size.
struct LevelBounds {
  /// Reports bounds that contradict each other.
  LevelBounds(const Record& storage, const ReadContext& context);

  Series lowest;
  Series highest;
  std::optional<double> initial;
  std::optional<Range> final;
  bool vary = !lowest.is(lowest[0]) || !highest.is(highest[0]);
  double usable = highest.highest() - lowest.lowest();  ///< The share that a full cycle passes through.
};

}  // namespace gridwright
