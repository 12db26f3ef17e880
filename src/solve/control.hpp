#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "gridwright/options.hpp"
#include "solve/stats.hpp"

namespace gridwright {

class HighsInstance;
struct WarmStart;
using SharedWarmStart = std::shared_ptr<const WarmStart>;

/// The options, the clock and the statistics that all parts of one solve share. The clock starts when it is
/// constructed, and a copy keeps that start.
class Control {
 public:
  explicit Control(Options wanted) : options(std::move(wanted)) {}

  [[nodiscard]] double seconds() const;
  /// Infinite without a time limit.
  [[nodiscard]] double seconds_left() const;
  [[nodiscard]] bool should_stop() const;
  /// Reports progress, with the gap of the whole search if there is one, or else `own_gap`.
  void report(std::optional<double> own_gap, bool has_answer = false) const;
  /// A copy for work that has to finish for a solution to be usable. It has no time limit, cannot be stopped, and has
  /// statistics of its own.
  [[nodiscard]] Control finishing(std::string new_phase) const;

  Options options;
  SolveStats stats;
  std::string phase = "solving";
  std::optional<double> search_gap;  ///< Set while a branch-and-bound search has an incumbent.
  /// The solve is a step of a heuristic, so it gets neither a takeover by HiGHS nor a long search.
  bool is_heuristic = false;
  /// The solve explains an infeasibility, so sizes cost nothing and optimality needs no proof.
  bool is_diagnostic = false;
  /// Keeps the simplex basis over a series of small, similar programs; otherwise null.
  std::shared_ptr<HighsInstance> warm_highs;
  SharedWarmStart warm_start;  ///< The staged solver's start, from a program of the same shape; or null.

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace gridwright
