#pragma once

#include <string>

namespace gridwright {

inline constexpr long work_of_a_second = 1'000'000'000;

/// What a solve took, as the summary reports it.
struct SolveStats {
  std::string method;    ///< "staged", or "highs" once HiGHS has solved any part of the search.
  std::string takeover;  ///< Why HiGHS took over from the staged solver; empty if it did not.
  long iterations = 0;
  long nodes = 0;
  /// A count of operations that does not depend on the machine. A unit takes about a nanosecond on one core.
  long work = 0;
};

}  // namespace gridwright
