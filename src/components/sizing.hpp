#pragma once

#include <optional>
#include <string>

#include "components/asset.hpp"
#include "model/data/sizes.hpp"
#include "program/expression.hpp"

namespace gridwright {

struct Addition;
struct Capacity;

/// One size of an asset, with its costs. The size is given, left to the optimiser, or unlimited.
class Sizing {
 public:
  /// Reads the asset's entry `key`. In results `size` goes by the asset's name, and any other by `asset.key`.
  Sizing(const Record& asset, std::string key, Dimension dimension, const ReadContext& context);

  [[nodiscard]] bool is_limited() const { return limited_; }
  /// Whether the scenario leaves it to the optimiser.
  [[nodiscard]] bool is_chosen() const { return limited_ && most_added(existing_) > fewest_added(existing_); }
  /// Infinite if it is never replaced.
  [[nodiscard]] double life() const { return life_.value_or(infinity); }
  /// What is usable of the existing capacity, unless its replacement is paid for.
  [[nodiscard]] double unpaid() const { return age_ ? 0 : existing_kept_ * existing_; }

  /// Adds the size and its yearly costs to the capacity plan, unless it is unlimited.
  void build_capacity(CapacityBuilder& builder) const;
  /// The usable total from the capacity plan; absent if the size is unlimited. Call it once for each block.
  std::optional<Expression> total(BlockBuilder& builder) const;
  /// The usable total in a result; absent if the size is unlimited.
  [[nodiscard]] std::optional<double> total(const Ledger& ledger) const;
  /// The total of a size that the scenario or the design fixes. It is infinite if the size is unlimited.
  [[nodiscard]] double total(const std::string& owner, const Design& design) const;
  void account(Ledger& ledger, double worn_out_after = infinity) const;

 private:
  void check(const Record& size, bool has_earlier_stages, Diagnostics& diagnostics) const;
  void check_setup(const Record& size, const ReadContext& context) const;
  void enter_stage(const Record& asset, const Stage& stage, double first_year);
  /// The bounds on what is added to `standing`, in kW or kWh, or in units if it comes in units.
  [[nodiscard]] double fewest_added(double standing) const;
  [[nodiscard]] double most_added(double standing) const;
  /// The addition within these bounds. It is a decision unless they or the design leave no choice.
  Addition add(CapacityBuilder& builder, double fewest, double most) const;
  /// Sets the addition, the total and their bounds, given what stands.
  void decide(CapacityBuilder& builder, Capacity& capacity) const;
  /// Sets what is usable of the vintages in a stage.
  void degrade(CapacityBuilder& builder, const Stage& stage, Capacity& capacity) const;
  [[nodiscard]] Outlay purchase(double amount) const {
    return {capex_ * amount, life_.value_or(1), {}, learning_, tax_terms_};
  }
  [[nodiscard]] Outlay installation() const { return {setup_, life_.value_or(1), {}, {}, tax_terms_}; }
  [[nodiscard]] Outlay renewal() const {
    return {age_ ? capex_ * existing_ : 0, life_.value_or(1), age_, learning_, tax_terms_};
  }

  std::string key_;
  std::string device_;      ///< What a community calls it in every member that has it.
  std::string pieces_key_;  ///< Empty unless the size was given in pieces.
  double piece_ = 1;
  Dimension dimension_;
  Place place_;
  bool limited_ = false;
  double existing_ = 0;
  double lowest_ = 0;
  double highest_ = infinity;
  double max_added_ = infinity;
  double degradation_ = 0;
  double existing_kept_ = 1;  ///< The share of what exists that degradation has left.
  std::optional<double> unit_;
  std::optional<double> life_;
  std::optional<double> age_;
  Learning learning_;
  TaxTerms tax_terms_;
  double capex_ = 0;
  double setup_ = 0;
  double opex_ = 0;
};

}  // namespace gridwright
