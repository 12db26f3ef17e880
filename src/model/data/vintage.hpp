#pragma once

#include "core/bounds.hpp"
#include "finance/annuity.hpp"

namespace gridwright {

/// What one stage of a pathway adds to a size, with the terms of that year (docs/equations/pathways.md).
struct Vintage {
  int year = 0;
  double life = infinity;
  double degradation = 0;  ///< The share of its capacity that it loses each year.
  double price = 0;        ///< For each kW or kWh.
  double setup = 0;
  TaxTerms tax_terms;
  double amount = 0;

  [[nodiscard]] bool is_in_service(int stage_year) const { return stage_year < year + life - 1e-9; }
  /// A purchase on its terms.
  [[nodiscard]] Outlay outlay(double paid) const { return {.price = paid, .life = life, .terms = tax_terms}; }
};

}  // namespace gridwright
