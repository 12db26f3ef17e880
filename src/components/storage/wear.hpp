#pragma once

#include <optional>
#include <vector>

#include "components/asset.hpp"
#include "components/sizing.hpp"

namespace gridwright {

/// A storage that lasts a number of cycles. Those beyond what it can make in its calendar life cost their share of a
/// replacement.
class Wear {
 public:
  static std::vector<Field> fields();

  /// `usable` is the share of the size that one cycle withdraws.
  Wear(const Record& storage, double usable, const ReadContext& context);

  void build(BlockBuilder& builder, const Sizing& sizing, const Expression& size, const Expression& withdrawn) const;
  /// Books the wear and the size's own costs.
  void account(Ledger& ledger, const Sizing& sizing, const Series& withdrawn) const;

 private:
  /// The yearly throughput of each kWh of size that its replacement at the end of its calendar life already pays for.
  [[nodiscard]] double allowance(const Sizing& sizing) const {
    return cycle_life_.value_or(0) * usable_ / sizing.life();
  }

  double usable_;
  std::optional<double> cycle_life_;
  double price_ = 0;  ///< Per kWh withdrawn.
};

}  // namespace gridwright
