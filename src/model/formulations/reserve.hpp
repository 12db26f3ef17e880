#pragma once

#include <optional>
#include <vector>

#include "model/block_builder.hpp"
#include "model/coupling_terms.hpp"

namespace gridwright {

/// The reserve that one asset holds, over all products (docs/equations/trading.md).
struct HeldReserve {
  /// What has to be delivered within some hours.
  struct Response {
    double hours;
    ReservePair power;
  };

  ReservePair power;
  ReservePair energy;     ///< What it takes to keep that power up for each product's duration.
  ReservePair activated;  ///< The power that is expected to be called for.
  std::vector<Response> responses;

  /// By how much a feed-in that includes the expected activation rises and falls if all reserve is called for.
  [[nodiscard]] ReservePair beyond_expected() const {
    const Expression net = activated.up - activated.down;
    return {power.up - net, power.down + net};
  }
};

/// Absent unless the block has a reserve product that this asset may provide. The asset has to bound what it holds.
std::optional<HeldReserve> hold_reserve(BlockBuilder& builder);

/// Reports what the builder's owner holds of each product, in all, and its expected net activation. `held` has an entry
/// for each of the block's products.
void report_reserve(BlockBuilder& builder, const std::vector<ReservePair>& held);

}  // namespace gridwright
