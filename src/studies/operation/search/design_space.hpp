#pragma once

#include <map>
#include <utility>
#include <vector>

#include "studies/operation/simulate.hpp"

namespace gridwright {

/// A value for each open size.
using Sizes = std::vector<double>;

/// Ranks designs. One that can be operated comes first, and then one that meets the limits.
struct Merit {
  double fault = infinity;
  double cost = infinity;
  /// By how much it beats its tightest limit, as a share. It is negative if it misses one, and infinite without any.
  double margin = infinity;

  [[nodiscard]] bool can_be_operated() const { return cost < infinity; }
  bool operator<(const Merit& other) const { return std::pair(fault, cost) < std::pair(other.fault, other.cost); }
};

/// The designs that a search has evaluated under one strategy, and the best of them.
class DesignSpace {
 public:
  /// All arguments have to outlive it. It evaluates at most `budget` designs.
  DesignSpace(const System& system, const Operator& runner, int budget, Control& control);

  [[nodiscard]] const std::vector<SizeRange>& ranges() const { return open_; }
  [[nodiscard]] int budget() const { return budget_; }
  [[nodiscard]] int count() const { return static_cast<int>(evaluated_.size()); }
  /// Whether this many designs have been evaluated, or the search has to stop.
  [[nodiscard]] bool has_used(int designs) const { return count() >= designs || control_.should_stop(); }
  /// The nearest design with whole units and within the ranges.
  [[nodiscard]] Sizes snapped(Sizes sizes) const;

  /// Evaluates the designs that are new in parallel, until the budget is spent.
  void evaluate(const std::vector<Sizes>& designs);
  /// The worst merit for a design that has not been evaluated.
  [[nodiscard]] Merit merit(const Sizes& sizes) const;
  [[nodiscard]] const Sizes& best() const { return best_; }
  Outcome take_best_outcome() { return std::move(outcome_); }

 private:
  const System& system_;
  const Operator& runner_;
  Control& control_;
  int budget_;
  std::vector<SizeRange> open_;
  std::map<Sizes, Merit> evaluated_;
  Sizes best_;
  Outcome outcome_;  ///< That of the best design.
};

}  // namespace gridwright
