#pragma once

#include <utility>
#include <vector>

#include "solve/mip/scheduling/size_moves.hpp"
#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Improves one solution by block coordinate descent. Each pass schedules one store and one group of units again, with
/// a search over the sizes, and ends with the LP of that schedule.
class Descent {
 public:
  /// The rows that are left out get the relaxation's duals. Those of a fixed schedule can be extreme.
  Descent(Solution start, std::vector<double> relaxed_duals)
      : best_(std::move(start)), relaxed_duals_(std::move(relaxed_duals)) {}

  [[nodiscard]] double objective() const { return best_.objective; }
  /// Whether the next pass includes the search over the sizes.
  [[nodiscard]] bool moves_sizes(const SearchState& search) const;
  /// Makes the next pass. Returns false once a whole round of passes has gained too little.
  bool advance(const Node& node, SearchState& search);

 private:
  void make_pass(int group, int store, double least_gain, const Node& node, SearchState& search);

  Solution best_;
  std::vector<double> relaxed_duals_;
  SizeMoves moves_;
  int passes_ = 0;
  double round_start_ = best_.objective;
};

}  // namespace gridwright::mip
