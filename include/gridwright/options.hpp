#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>

#include "gridwright/export.hpp"

namespace gridwright {

enum class Solver {
  automatic,  ///< The staged solver for long linear programs, HiGHS for the rest.
  staged,     ///< The staged solver for every linear program. HiGHS still takes over if it fails.
  highs,
};

enum class Status {
  optimal,     ///< Verified, and proven within the requested gap.
  feasible,    ///< Verified, but not proven within the requested gap.
  infeasible,  ///< No operation meets all conditions.
  unbounded,   ///< Profit can grow without end.
  stopped,     ///< Stopped before any usable answer was found.
};

/// The word for a status in the summary.
GRIDWRIGHT_API const char* name_of(Status status);

struct Progress {
  std::string phase;
  std::optional<double> gap;
  double seconds = 0;
  bool has_answer = false;          ///< Whether a stop now is sure to give a usable result.
  std::optional<double> objective;  ///< Of the best answer so far, during a search over integer decisions.
};

struct Options {
  Solver solver = Solver::automatic;
  double gap = 1e-4;                              ///< For integer decisions. A linear program is solved to 1e-7.
  std::optional<double> time_limit;               ///< Seconds.
  int threads = 0;                                ///< 0 uses all cores.
  const std::atomic<bool>* stop = nullptr;        ///< Set it to end the solve and keep the best answer so far.
  std::function<void(const Progress&)> progress;  ///< Called often, so keep it short.
};

}  // namespace gridwright
