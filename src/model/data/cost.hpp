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
  tax,
  incentives,
  capacity,  ///< Capacity payments.
};
inline constexpr std::array<std::string_view, 22> cost_names{
    "investment",  "fixed",      "running",   "imports",  "exports",    "peaks",    "carbon", "starts",
    "curtailment", "shifting",   "end_value", "standing", "wear",       "profiles", "market", "imbalance",
    "reserve",     "trade_fees", "risk",      "tax",      "incentives", "capacity"};

/// Whether it is what sales earn.
constexpr bool is_revenue(Cost part) {
  return part == Cost::exports || part == Cost::market || part == Cost::reserve || part == Cost::capacity;
}

/// Whether it is paid or earned in trade, or is the value of what could still be sold.
constexpr bool is_trade(Cost part) {
  using enum Cost;
  return is_revenue(part) || part == imports || part == peaks || part == standing || part == imbalance ||
         part == trade_fees || part == end_value;
}

/// Whether it is paid for energy or earned with it, and so counts in the bills before and after a project.
constexpr bool is_on_bill(Cost part) {
  using enum Cost;
  return is_revenue(part) || part == imports || part == peaks || part == standing || part == running ||
         part == carbon || part == imbalance || part == trade_fees;
}

}  // namespace gridwright
