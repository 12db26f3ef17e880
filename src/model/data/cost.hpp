#pragma once

#include <array>
#include <string_view>

namespace gridwright {

/// The category of a cost. The optimiser's cost terms and the ledger's bookings use the same ones.
enum class Cost {
  investment,
  fixed,
  running,
  imports,
  exports,
  peaks,
  carbon,
  starts,
  curtailment,
  shifting,
  end_value,
  standing,
  wear,
  profiles,
  market,
  imbalance,
  reserve,
  trade_fees,
  risk,  ///< What the weight on CVaR adds to the expected cost. No asset has it.
};
inline constexpr std::array<std::string_view, 19> cost_names{
    "investment", "fixed",       "running",  "imports",    "exports",  "peaks", "carbon",
    "starts",     "curtailment", "shifting", "end_value",  "standing", "wear",  "profiles",
    "market",     "imbalance",   "reserve",  "trade_fees", "risk"};

}  // namespace gridwright
