#pragma once

#include "components/asset_type.hpp"

namespace gridwright {

class BlockBuilder;
class Expression;
class Ledger;

/// A yearly payment for firm power, whether it runs or not (docs/equations/prices.md).
class CapacityPayment {
 public:
  static Field field();

  /// `terms` may be absent.
  explicit CapacityPayment(const Record& terms)
      : price_(terms.is_map ? terms.number("price") * terms.number("credit") : 0) {}

  void build(BlockBuilder& builder, const Expression& rated_power) const;
  void account(Ledger& ledger, double rated_power) const;

 private:
  double price_;  ///< For each kW of the rating and year.
};

}  // namespace gridwright
