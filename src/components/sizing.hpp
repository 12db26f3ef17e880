#pragma once

#include <optional>
#include <string>

#include "components/asset.hpp"
#include "model/data/sizes.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// One size of an asset, with its costs. The size is given, left to the optimiser, or unlimited.
class Sizing {
 public:
  /// Reads the asset's entry `key`. In results `size` goes by the asset's name, and any other by `asset.key`.
  Sizing(const Record& asset, std::string key, Dimension dimension, const ReadContext& context);

  [[nodiscard]] bool is_limited() const { return limited_; }
  /// Whether the scenario leaves it to the optimiser.
  [[nodiscard]] bool is_chosen() const { return limited_ && most_added() > fewest_added(); }
  /// Infinite if it is never replaced.
  [[nodiscard]] double life() const { return life_.value_or(infinity); }
  /// The existing capacity, unless its replacement is paid for.
  [[nodiscard]] double unpaid() const { return age_ ? 0 : existing_; }

  /// Adds the size and its yearly costs to the capacity plan, unless it is unlimited.
  void build_capacity(CapacityBuilder& builder) const;
  /// The total from the capacity plan; absent if the size is unlimited. Call it once for each block.
  std::optional<Expression> total(BlockBuilder& builder) const;
  /// The total in a result; absent if the size is unlimited.
  [[nodiscard]] std::optional<double> total(const Ledger& ledger) const;
  /// The total of a size that the scenario or the design fixes. It is infinite if the size is unlimited.
  [[nodiscard]] double total(const std::string& owner, const Design& design) const;
  void account(Ledger& ledger, double worn_out_after = infinity) const;

 private:
  void check(const Record& size, Diagnostics& diagnostics) const;
  /// The bounds on additions, in kW or kWh, or in units if they come in units.
  [[nodiscard]] double fewest_added() const;
  [[nodiscard]] double most_added() const;
  /// The addition, unless the optimiser has a choice.
  [[nodiscard]] std::optional<double> fixed_addition(const CapacityBuilder& builder) const;
  [[nodiscard]] Outlay purchase(double amount) const { return {capex_ * amount, life_.value_or(1), {}, learning_}; }
  [[nodiscard]] Outlay installation() const { return {setup_, life_.value_or(1)}; }
  [[nodiscard]] Outlay renewal() const { return {age_ ? capex_ * existing_ : 0, life_.value_or(1), age_, learning_}; }

  std::string key_;
  std::string device_;      ///< What a community calls it in every member that has it.
  std::string pieces_key_;  ///< Empty unless the size was given in pieces.
  double piece_ = 1;
  Dimension dimension_;
  bool limited_ = false;
  double existing_ = 0;
  double lowest_ = 0;
  double highest_ = infinity;
  std::optional<double> unit_;
  std::optional<double> life_;
  std::optional<double> age_;
  Learning learning_;
  double capex_ = 0;
  double setup_ = 0;
  double opex_ = 0;
};

}  // namespace gridwright
