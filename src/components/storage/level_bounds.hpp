#pragma once

#include <optional>

#include "components/asset_type.hpp"

namespace gridwright {

/// What a storage's level has to be at the start, after each step and at the end. All are shares of its size.
struct LevelBounds {
  /// Reports bounds that contradict each other.
  LevelBounds(const Record& storage, const ReadContext& context);

  [[nodiscard]] bool vary() const { return !lowest.is(lowest[0]) || !highest.is(highest[0]); }
  /// The share that a full cycle passes through.
  [[nodiscard]] double usable() const { return highest.highest() - lowest.lowest(); }

  Series lowest;
  Series highest;
  std::optional<double> initial;
  std::optional<Range> final;
};

}  // namespace gridwright
