#pragma once

#include <optional>
#include <vector>

#include "core/schema/fields.hpp"
#include "model/block_builder.hpp"

namespace gridwright {

/// The physics of a store: level(t) = retention x level(t - 1) + step x gain(t), between `lowest` and `highest`.
struct StorageDynamics {
  Expression size;  ///< 0 if it is unlimited.
  Expression gain;  ///< In kW.
  double retention = 1;
  Expression lowest;
  std::optional<Expression> highest;
  std::optional<Expression> initial;  ///< The level before each period. Without it, the store is cyclic.
  std::optional<Range> final;         ///< The level after each period, as a share of the size.
  double min_level = 0;               ///< The share of the size at which a store starts that cannot be cyclic.
  Range expected_start;               ///< The range in which a level that is handed to the block should lie, in kWh.
  std::vector<Expression> inputs;     ///< The variables that fill the store.
};

/// The state of charge of a store under the block's boundary conditions, which make it cyclic, start it from a given
/// state, or link it across representative periods. It reports the column `level` and hands it on.
///
/// A given level below its bound is led back as fast as possible. One above its bound may stay there, but the store
/// takes nothing in until it is back inside. Both cases give a warning.
class StateOfCharge {
 public:
  /// Writes the level's equations and bounds.
  StateOfCharge(BlockBuilder& builder, StorageDynamics dynamics);

  /// The level at the end of each step. In a representative period, it is the lowest in the periods represented.
  [[nodiscard]] const Expression& level() const { return level_; }
  /// The level at the start of each step. A given level counts only as far as it is inside the expected range.
  [[nodiscard]] Expression level_before() const;

  /// Credits what is left after each period, at a price per kWh.
  void value_final_level(double price);
  /// Writes the condition on the final level. A block that ends before its period keeps that level within reach, given
  /// the fastest gain and the fastest loss in kW.
  void require_final_level(double fastest_gain, double fastest_loss);

 private:
  void chain_steps();
  void link_periods(const RepresentativePeriods& periods);
  void meet_final_level(const Range& final, const Expression& size);
  void keep_final_level_in_reach(const Range& final, double fastest_gain, double fastest_loss);

  BlockBuilder& builder_;
  StorageDynamics dynamics_;
  std::optional<double> cycle_level_;  ///< The level at which an earlier block has chosen to close the cycle.
  Expression level_;
  std::optional<Expression> linked_final_level_;  ///< The level after the horizon, if periods are linked.
};

/// A lossless store that holds energy for hours only, such as a vehicle's battery. Its series cover the horizon.
struct ShortTermStorage {
  Series reference;  ///< The level if the store is charged whenever it can be.
  double initial = 0;
  Series lowest;
  double highest = 0;
  bool follows_reference = false;  ///< Whether the store has no choice of when to charge.
};

/// Writes the state of charge of such a store. It is not linked across representative periods. Instead, its level
/// changes over each of them by as much as the reference does.
void add_short_term_level(BlockBuilder& builder, StorageDynamics dynamics, const ShortTermStorage& storage);

}  // namespace gridwright
