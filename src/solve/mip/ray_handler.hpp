#pragma once

#include <vector>

#include "solve/mip/cuts/separator.hpp"
#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Deals with a node whose relaxation is unbounded. The ray may depend on breaking an exclusion, so the program itself
/// need not be unbounded.
class RayHandler {
 public:
  RayHandler(SearchState& search, Separator& separator) : search_(search), separator_(separator) {}

  /// Returns true if new rows have cut off every ray, so that the node should be solved again. Otherwise the node is
  /// finished: it was closed, branched on or found infeasible, or the incumbent now says that the program is unbounded.
  /// `ray` may be empty if the solver gave none.
  bool cut_off(Node& node, std::vector<double> ray);

 private:
  void confirm_or_branch(const Node& node, std::vector<double> ray, bool breaks_exclusions);

  SearchState& search_;
  Separator& separator_;
};

}  // namespace gridwright::mip
