#pragma once

#include <memory>
#include <span>
#include <vector>

#include "solve/dp/decomposition.hpp"
#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// The Lagrangian relaxation that dynamic programming solves. It keeps every decision of the steps whole, and is the
/// tighter the narrower the ranges of the sizes are.
class LagrangianBound {
 public:
  explicit LagrangianBound(SearchState& search) : search_(search) {}

  /// Null if the program does not suit dynamic programming.
  [[nodiscard]] const dp::Decomposition* decomposition() const;
  /// Whether the relaxation has no schedule, and HiGHS confirms that on a window.
  [[nodiscard]] bool proves_infeasible(const Node& node, const Solution& relaxed);
  /// Raises the node's bound with the multipliers that it has inherited, if any.
  void evaluate(Node& node);
  /// Whether that has given a bound at all.
  [[nodiscard]] bool has_bound() const { return current_ > -infinity; }
  /// Tries the multipliers from these duals of the node's program, blended with the node's own by this share. The node
  /// keeps the better ones.
  void try_duals(Node& node, std::span<const double> duals, double share);
  /// Tries other multipliers for the cardinality constraint, if there is one.
  void try_cardinality_multipliers(Node& node);

 private:
  [[nodiscard]] bool may_try(const Node& node);
  /// The node takes the prices unless its own are better. Returns whether the bound has risen.
  bool try_prices(Node& node, dp::Prices prices);
  [[nodiscard]] bool has_room();
  double bound_at(const Node& node, const dp::Prices& prices);

  SearchState& search_;
  std::vector<std::weak_ptr<const dp::Prices>> made_;
  double current_ = -infinity;  ///< The bound that the current node's own multipliers give.
};

}  // namespace gridwright::mip
