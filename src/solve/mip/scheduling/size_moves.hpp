#pragma once

#include <map>
#include <span>
#include <vector>

#include "solve/mip/scheduling/fixed_size_schedule.hpp"

namespace gridwright::mip {

/// A coordinate search over the sizes and peaks, which judges each trial by its own best schedule. The LP of a fixed
/// schedule cannot do this: that schedule fits the old sizes, and so holds them where they are.
class SizeMoves {
 public:
  /// Tries each of the costliest sizes once, and changes `values` where that pays. Returns the saving. The steps
  /// become shorter from call to call.
  double improve(FixedSizeSchedule& schedule, const dp::Decomposition& parts, std::vector<double>& values);

 private:
  std::map<int, double> steps_;  ///< By column.
};

}  // namespace gridwright::mip
