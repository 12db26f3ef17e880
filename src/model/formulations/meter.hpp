#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/block_builder.hpp"

namespace gridwright {

class Ledger;

/// What a meter shows for one billing period, before a block and after it.
struct Reading {
  double before = 0;
  double after = 0;
};

/// Measures the peak or the energy of a power in each of some billing periods.
struct Meter {
  enum class Basis {
    peak,
    energy,
    net_energy,  ///< The power may be negative. A sum below 0 counts as 0.
  };

  std::string label;       ///< Names its columns and rows.
  std::string state_name;  ///< Names the peak or the energy so far in the state.
  Basis basis = Basis::peak;
  Series when = 1;  ///< For each step of the horizon, the share of it that counts.
  std::vector<BillingPeriod> periods;
  /// For a net energy, whether a higher reading can cost less. The reading is then tied to the sum by an exclusion.
  bool has_falling_prices = false;

  /// Whether any step of a period counts. A period before the horizon has no steps, and always counts.
  [[nodiscard]] bool counts(const BillingPeriod& period) const;
  /// The name of a period's own rows and columns.
  [[nodiscard]] std::string name_of(const BillingPeriod& period) const { return label + "_" + period.name; }

  /// The reading of each period, with what earlier blocks have measured. It is known for a period that the block does
  /// not touch. A representative period counts in the billing periods of all the periods that it represents. `where`
  /// may spare the rows of the block's steps in which the power cannot be at its peak.
  std::vector<Expression> measure(BlockBuilder& builder, const Expression& power, const Series& where = 1) const;
  /// The same from a dispatch.
  [[nodiscard]] std::vector<Reading> read(const Ledger& ledger, const Series& power) const;
};

/// Declares that the asset's cost terms can add up to less than its bill. If the boundary holds a solution in which
/// that happened, returns one of the asset's flows in it, so that the asset can rule the cause out.
std::optional<Series> allow_underestimate(BlockBuilder& builder, std::string_view flow);

}  // namespace gridwright
