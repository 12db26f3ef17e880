#pragma once

#include "solve/mip/search_state.hpp"

namespace gridwright::mip {

/// Finds a first solution for the search's cardinality constraint (docs/equations/resilience.md). LPs with a rising
/// penalty choose the steps to close, and a search of its own then makes the other decisions. `relaxed` solves the
/// root's relaxation.
///
/// It raises the root's bound where the constraint does not bind, or cannot be met.
void choose_steps(Node& root, const Solution& relaxed, SearchState& search);

/// Closes the steps whose indicators are highest in a tight relaxation, and improves that choice.
void choose_steps_like(Node& node, std::span<const double> relaxed, SearchState& search);

}  // namespace gridwright::mip
