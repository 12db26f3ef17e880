#include "model/cost_term.hpp"

#include "model/blocks/block.hpp"

namespace gridwright {

double CostTerm::value(std::span<const double> columns) const {
  return amount.sum(columns, is_per_step ? block->axis().steps() : 1);
}

}  // namespace gridwright
