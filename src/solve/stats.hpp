#pragma once

#include <string>

namespace gridwright {

/// What a solve took, as the summary reports it.
struct SolveStats {
  std::string method;    ///< "staged", or "highs" once HiGHS has solved any part of the search.
  std::string takeover;  ///< Why HiGHS took over from the staged solver; empty if it did not.
  long iterations = 0;
  long nodes = 0;
  bool ended_early = false;  ///< The search was skipped, because it had no time limit and could have taken hours.
};

}  // namespace gridwright
