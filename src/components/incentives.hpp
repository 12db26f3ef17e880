#pragma once

#include <vector>

#include "components/asset_type.hpp"

/// The keys for depreciation, grants, tax credits and production incentives (docs/equations/finance.md).
namespace gridwright {

class BlockBuilder;
class Expression;
class Ledger;

/// The keys that say how a purchase is taxed and subsidised. They apply only beside one of the keys `prices`.
std::vector<Field> tax_term_fields(const std::vector<std::string_view>& prices);
/// `purchase` is a map that has those keys.
TaxTerms tax_terms_of(const Record& purchase, const ReadContext& context);

/// A payment for each kWh that a plant produces in the project's first years.
class ProductionIncentive {
 public:
  static Field field();

  /// `terms` may be absent.
  ProductionIncentive(const Record& terms, const ReadContext& context);

  void build(BlockBuilder& builder, const Expression& output) const;
  void account(Ledger& ledger, const Series& output) const;
  /// The levelised price that is worth as much if it is taxed like any other revenue.
  [[nodiscard]] Series taxable_equivalent(const Economics& economics) const;

 private:
  Series price_;
  Escalation escalation_;
  bool is_taxed_ = true;
};

}  // namespace gridwright
