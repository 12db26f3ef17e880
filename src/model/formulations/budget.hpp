#pragma once

#include <string>

#include "model/block_builder.hpp"

/// Limits on a sum over the horizon or a billing year. A block that sees the whole sum gets one row. A partial block is
/// paced instead: the limit is spread evenly over time, and the credit so far is carried in the state.
namespace gridwright {

/// The energy of `power` is at most `yearly` kWh in each billing year. The result reports the limit as `owner.name`.
void limit_yearly_energy(BlockBuilder& builder, const std::string& name, const Expression& power,
                         const Expression& yearly, const Condition& condition);

/// The energy of `power` is at most `allowance` kWh in each calendar day.
struct DailyLimit {
  std::string name;
  Expression power;
  Expression allowance;
  Condition condition;
  /// Whether a day that the block does not see to its end is paced. It has to be if the power can be negative.
  bool is_paced = false;
};
void limit_daily_energy(BlockBuilder& builder, const DailyLimit& limit);

/// Returns by how much the energy of `power` exceeds `allowance`, which is the amount for the block's own steps.
Expression excess_energy(BlockBuilder& builder, const std::string& name, const Expression& power,
                         const Expression& allowance);

/// The sum of `margin` over the horizon, or over `year` if that is given, is at least 0.
void require_margin(BlockBuilder& builder, const std::string& name, const Expression& margin,
                    const BillingPeriod* year);

/// Steers a plan away from a power, with the block's steering penalty.
void penalise(BlockBuilder& builder, const Expression& power);

/// Reports the rows from `first_row` on as one limit, with its shadow price.
void report_limit(BlockBuilder& builder, LimitState limit, int first_row);

}  // namespace gridwright
