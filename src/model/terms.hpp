#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace gridwright {

struct Bus {
  std::string name;
  std::string carrier;
  bool spill = false;
  Place place;
  std::string unit;    ///< Of mass or volume, in which its carrier is traded. Empty if it has none.
  double content = 1;  ///< The kWh in one of that unit.
};

/// What limits and KPIs are made of, each summed over the horizon for each bus.
enum class EnergyTotal { demand, unserved, supply, renewable, waste, imports, exports, emissions, curtailed_supply };
inline constexpr std::size_t energy_total_count = 9;

/// The parts of the objective.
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
};
inline constexpr std::array<std::string_view, 18> cost_names{
    "investment", "fixed",     "running",  "imports", "exports",  "peaks",  "carbon",    "starts",  "curtailment",
    "shifting",   "end_value", "standing", "wear",    "profiles", "market", "imbalance", "reserve", "trade_fees"};

/// What a size or a column of the dispatch measures.
enum class Dimension { power, energy, state, price, count, duration };

/// Its bare unit, with "¤" for the currency.
inline std::string_view unit_of(Dimension dimension) {
  return std::array<std::string_view, 6>{"kW", "kWh", "", "¤/kWh", "", "h"}[static_cast<std::size_t>(dimension)];
}

/// A key figure.
struct Indicator {
  std::string name;
  std::string label;
  std::string unit;             ///< A bare unit such as "kWh/a" or "¤/kWh", or "share".
  std::optional<double> value;  ///< Absent if it would divide by zero.
};

inline std::optional<double> ratio(double numerator, double denominator) {
  return denominator > 0 ? std::optional(numerator / denominator) : std::nullopt;
}

inline std::optional<double> value_of(const std::vector<Indicator>& indicators, std::string_view name) {
  for (const Indicator& indicator : indicators) {
    if (indicator.name == name) return indicator.value;
  }
  return std::nullopt;
}

/// How a bound on the whole horizon stands in an answer.
struct LimitState {
  std::string name;
  std::string unit;
  std::optional<double> value;
  std::optional<double> target;
  bool binds = false;
  double shadow_price = 0;  ///< The yearly cost of a target that is tighter by one unit.
  bool is_met = true;       ///< Only an operation without full foresight can miss it.
};

inline std::string shadow_price_unit(const LimitState& limit) {
  if (limit.unit == "share") return "¤/a";
  return limit.unit.ends_with("/a") ? "¤/" + limit.unit.substr(0, limit.unit.size() - 2) : "¤/" + limit.unit + "/a";
}

/// A size of a scenario, and the range that it may take.
struct SizeRange {
  std::string name;
  Place place;
  Dimension dimension = Dimension::power;
  bool is_chosen = false;  ///< By the optimiser.
  double existing = 0;
  double lowest = 0;
  double highest = 0;
  std::optional<double> unit;
};

}  // namespace gridwright
