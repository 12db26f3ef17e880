#pragma once

#include <optional>
#include <vector>

#include "solve/mip/scheduling/descent.hpp"
#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// The primal heuristic that decides the single steps of a long program by dynamic programming. It keeps the few best
/// of its solutions, and improves them whenever the search gives it a turn. The search needs a decomposer.
class DynamicScheduling {
 public:
  explicit DynamicScheduling(SearchState& search) : search_(search) {}

  /// Schedules the relaxation's sizes, with its linking decisions rounded. Returns whether that gave a solution.
  bool schedule(const Node& node, const Solution& relaxed);
  /// Schedules the middle of a node's ranges of sizes, if an estimate promises that this beats the incumbent.
  void probe(const Node& node);

  [[nodiscard]] bool can_improve() const { return !descents_.empty(); }
  /// About what the next `improve` takes.
  [[nodiscard]] long next_work() const { return schedule_work_ * (descents_.front().moves_sizes(search_) ? 6 : 2); }
  /// Makes one pass on the best solution that is still improving.
  void improve(const Node& node);

 private:
  [[nodiscard]] bool applies() const;
  std::vector<double> decide_in_turn(std::vector<double> values, const std::vector<double>& duals);
  void keep(Solution solution, const std::vector<double>& duals);

  SearchState& search_;
  std::vector<Descent> descents_;  ///< The cheapest first.
  std::vector<double> relaxed_duals_;
  long schedule_work_ = 0;
};

}  // namespace gridwright::mip
