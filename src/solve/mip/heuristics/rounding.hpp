#pragma once

#include <set>
#include <span>
#include <vector>

#include "solve/mip/heuristics/heuristic.hpp"

namespace gridwright::mip {

/// Rounds the integers to the nearest whole numbers, and up or down if there is still no incumbent after that. It runs
/// until there is an incumbent, whenever the totals are whole at values not seen before, and at every 16th node.
class Rounding : public Heuristic {
 public:
  void run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) override;

 private:
  /// Whether the totals are whole, at values that no earlier call has seen.
  bool has_new_totals(const Program& program, std::span<const double> values);

  std::set<std::vector<double>> seen_totals_;
};

}  // namespace gridwright::mip
