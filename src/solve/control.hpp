#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/bounds.hpp"
#include "gridwright/options.hpp"
#include "solve/stats.hpp"

namespace gridwright {

class HighsInstance;
struct WarmStart;
using SharedWarmStart = std::shared_ptr<const WarmStart>;

/// Where a search over integer decisions stands.
struct Standing {
  double cost = infinity;  ///< Of the best answer.
  double bound = -infinity;
};

/// Values whose decisions are worth trying. Their linking columns, such as peaks, need not fit the others.
struct Proposal {
  double cost = infinity;  ///< With linking columns that fit. It is infinite if there is nothing to propose.
  std::vector<double> values;
};

/// The options, the clock and the statistics that all parts of one solve share. The clock starts when it is
/// constructed, and a copy keeps that start.
class Control {
 public:
  explicit Control(Options wanted) : options(std::move(wanted)) {}

  [[nodiscard]] double seconds() const;
  /// Infinite without a time limit.
  [[nodiscard]] double seconds_left() const;
  /// The time limit for work that has to leave this share of the remaining time to what follows it.
  [[nodiscard]] std::optional<double> time_limit_leaving(double share) const {
    return options.time_limit ? std::optional(*options.time_limit - share * seconds_left()) : std::nullopt;
  }
  [[nodiscard]] bool should_stop() const;
  /// Whether a search that has an answer should settle for it.
  [[nodiscard]] bool is_out_of_work() const { return stats.work >= work_limit; }

  /// Reports progress. During a search it gives that search's standing, since the gap of a part says nothing about it.
  void report(std::optional<double> own_gap, bool has_answer = false) const;
  /// A copy for work that has to finish for a solution to be usable. It has statistics of its own, and goes on for a
  /// moment after a stop or the time limit.
  [[nodiscard]] Control finishing(std::string new_phase) const;
  /// A copy for another program, with the same clock and options. It reports nothing, and its statistics start at zero.
  [[nodiscard]] Control aside() const;
  /// Calls `before_long_search`, the first time only.
  void begin_long_search();

  Options options;
  SolveStats stats;
  std::string phase = "solving";
  std::optional<Standing> standing;  ///< Set during a search.
  /// Whether the solutions and bounds of HiGHS's MILP hold for the whole search, and so improve its standing.
  bool milp_is_whole = true;
  long work_limit = std::numeric_limits<long>::max();  ///< For `stats.work`.
  /// The solve is a step of a heuristic, so it gets neither a takeover by HiGHS nor a long search.
  bool is_heuristic = false;
  /// The solve explains an infeasibility, so sizes cost nothing and optimality needs no proof.
  bool is_diagnostic = false;
  /// An LP may end with only its bound, once that is proven to be above this.
  double cutoff = infinity;
  /// Keeps the simplex basis over a series of small, similar programs; otherwise null.
  std::shared_ptr<HighsInstance> warm_highs;
  SharedWarmStart warm_start;  ///< The staged solver's start, from a program of the same shape; or null.
  /// If set, the staged solver keeps starts here, and takes one that has a program's shape.
  std::vector<SharedWarmStart>* recent_starts = nullptr;
  /// The caller's chance to do what must not be lost if the search is stopped. It may be empty.
  std::function<void()> before_long_search;
  /// Whether a part of the program is infeasible alone, which is far quicker to prove than it is for the whole. It is
  /// asked at most once, if the first LP seems infeasible. It may be empty.
  std::function<bool()> has_infeasible_part;
  /// Given the values of a relaxation, proposes others with the same sizes. It may be empty.
  std::function<Proposal(const std::vector<double>&)> propose;

 private:
  [[nodiscard]] double grace() const;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  /// The time at which any copy first saw the request to stop.
  std::shared_ptr<std::atomic<double>> stop_seen_ = std::make_shared<std::atomic<double>>(infinity);
  bool is_finishing_ = false;
};

}  // namespace gridwright
