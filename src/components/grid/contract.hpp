#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// What power purchase agreements and forwards share: energy that changes hands at a bus and a price, perhaps over the
/// connection of a grid.
class Contract {
 public:
  static Field bus_field();
  /// `price` and `escalation`.
  static std::vector<Field> price_fields();
  static Field connection_field();
  static std::vector<Field> internal_fields();

  /// Reports a connection that is no grid.
  Contract(const Record& record, const ReadContext& context);

  [[nodiscard]] int bus() const { return bus_; }
  [[nodiscard]] const Series& price() const { return price_; }
  [[nodiscard]] bool shares_connection() const { return !connection_.empty(); }
  /// 0 while an outage cuts off the contract or its connection, else 1.
  [[nodiscard]] const Series& in_service() const { return in_service_; }

  /// Reports the column `import`. `paid` is the power that is paid for, and `renewable` a share of what is taken.
  void buy(BlockBuilder& builder, const Expression& taken, const Expression& paid, double renewable) const;
  /// Reports the column `export`.
  void sell(BlockBuilder& builder, const Expression& power) const;
  void account_purchase(Ledger& ledger, const Series& paid, double renewable) const;
  void account_sale(Ledger& ledger) const;

 private:
  int bus_;
  Series price_;
  Escalation escalation_;
  Series emissions_;
  std::string connection_;
  Series in_service_;
};

}  // namespace gridwright
