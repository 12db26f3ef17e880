#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "gridwright/options.hpp"
#include "solve/stats.hpp"

namespace gridwright {

class HighsInstance;
struct WarmStart;
using SharedWarmStart = std::shared_ptr<const WarmStart>;

/// The options, the clock and the account that the parts of one solve share.
class Control {
 public:
  explicit Control(Options wanted) : options(std::move(wanted)) {}

  [[nodiscard]] double seconds() const;
  /// Infinite without a time limit.
  [[nodiscard]] double seconds_left() const;
  [[nodiscard]] bool should_stop() const;
  /// Reports progress, with the gap of the whole search if there is one, or else `own_gap`.
  void report(std::optional<double> own_gap, bool has_answer = false) const;
  /// For the work that makes an answer usable: it has no time limit, cannot be stopped and keeps its own account.
  [[nodiscard]] Control finishing(std::string new_phase) const;

  Options options;
  SolveStats stats;
  std::string phase = "solving";
  std::optional<double> search_gap;
  bool is_heuristic = false;   ///< For a step of a heuristic: it is worth no takeover by HiGHS, and no long search.
  bool is_diagnostic = false;  ///< For an explanation: sizes cost nothing, and the optimum needs no proof.
  std::shared_ptr<HighsInstance> warm_highs;  ///< Set for a run of many small programs that are alike.
  SharedWarmStart warm_start;                 ///< Of a neighbouring program, or null.

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace gridwright
