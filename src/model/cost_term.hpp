#pragma once

#include <optional>
#include <string>

#include "model/data/cost.hpp"
#include "program/expression.hpp"

namespace gridwright {

struct Block;

/// A cost that an asset declares. It enters the objective only when a study gives it a weight.
struct CostTerm {
  std::string owner;
  std::optional<Cost> category;  ///< Absent for a penalty, which steers the solution and is on no bill.
  /// The block whose operation causes it. It is null for a cost of capacity, whose amount is for one year.
  const Block* block = nullptr;
  Expression amount;         ///< After tax.
  bool is_per_step = false;  ///< Whether the cost is the sum of `amount` over the block's steps, or its one value.
};

}  // namespace gridwright
