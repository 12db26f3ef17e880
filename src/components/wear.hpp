#pragma once

#include <optional>

#include "components/asset.hpp"
#include "components/sizing.hpp"

namespace gridwright {

/// A life that is used up: a storage's cycles, or a plant's running hours. Use beyond what fits into the calendar life
/// costs its share of a replacement.
class Wear {
 public:
  /// `terms` has the life under `life_key`, and `replacement_cost`. One unit of the life lets each unit of `size` pass
  /// `throughput` kWh.
  Wear(const Record& terms, std::string_view life_key, const Record& size, double throughput, Diagnostics& diagnostics);

  /// `used` is the power that uses the life up.
  void build(BlockBuilder& builder, const Sizing& sizing, const Expression& size, const Expression& used) const;
  /// The units of the life that are used in a year. Absent if there is no size.
  [[nodiscard]] std::optional<double> yearly_use(const Ledger& ledger, const Sizing& sizing, const Series& used) const;
  /// Books the wear and the size's own costs.
  void account(Ledger& ledger, const Sizing& sizing, const Series& used) const;

 private:
  /// The yearly throughput of each unit of size that its replacement at the end of its calendar life already pays for.
  [[nodiscard]] double allowance(const Sizing& sizing) const { return life_.value_or(0) * throughput_ / sizing.life(); }

  double throughput_;
  std::optional<double> life_;
  double price_ = 0;  ///< Per kWh of throughput.
};

}  // namespace gridwright
