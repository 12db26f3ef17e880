#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/block_builder.hpp"

namespace gridwright {

/// Measures the peak or the energy of a power in each of some billing periods.
struct Meter {
  std::string label;       ///< Names its columns and rows.
  std::string state_name;  ///< Names the peak or the energy so far in the state.
  Dimension basis;         ///< Energy, or power for a peak.
  Series when;             ///< For each step of the horizon, the share of it that counts.
  std::vector<const BillingPeriod*> periods;
};

/// Returns the cost of the quantity that was measured in the period with this index. It may add columns and rows, whose
/// names should begin with `name`.
using QuantityPrice =
    std::function<Expression(std::size_t period, const std::string& name, const Expression& quantity)>;

/// Returns the block's cost over all the meter's periods that it touches. A quantity includes what earlier blocks have
/// measured. A representative period counts in the billing periods of all the periods that it represents.
Expression metered_cost(BlockBuilder& builder, const Meter& meter, const Expression& power, const QuantityPrice& price);

/// Declares that the asset's cost terms can add up to less than its bill. If the boundary holds a solution in which
/// that happened, returns one of the asset's flows in it, so that the asset can rule the cause out.
std::optional<Series> allow_underestimate(BlockBuilder& builder, std::string_view flow);

}  // namespace gridwright
