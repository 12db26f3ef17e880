#pragma once

#include <span>
#include <vector>

#include "model/block_model.hpp"

/// Reads a block's results from the values of the program's columns and the duals of its rows.
namespace gridwright {

/// The sizes and the dispatch. If `duals` is not empty, each bus also gets a column `price`.
Dispatch read_dispatch(const BlockModel& model, std::span<const double> values, std::span<const double> duals = {});

/// The cost of one more kWh of demand at a bus, before tax.
double marginal_price(const BlockModel& model, int bus, int step, std::span<const double> duals);

/// The cost of the values that are so small that a dispatch shows them as zero. It is in the objective, but in no bill.
double round_off_cost_of(const Program& program, std::span<const double> values);

/// The reduced costs of a program's columns, which are worked out when the first is asked for.
class ReducedCosts {
 public:
  ReducedCosts(const Program& program, std::span<const double> duals) : program_(program), duals_(duals) {}
  double of(int column);

 private:
  const Program& program_;
  std::span<const double> duals_;
  std::vector<double> costs_;
};

/// How the block's reported limits stand. `years` is what its capacity plan covers, for the shadow prices of sizes.
std::vector<LimitState> read_limits(const BlockModel& model, double years, std::span<const double> values,
                                    std::span<const double> duals, ReducedCosts& reduced_costs);

}  // namespace gridwright
