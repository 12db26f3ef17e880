#pragma once

#include <optional>
#include <string>

namespace gridwright {

/// How a limit on the whole horizon stands in a solution.
struct LimitState {
  std::string name;
  std::string unit;
  std::optional<double> value;
  std::optional<double> target;
  bool binds = false;
  double shadow_price = 0;  ///< The yearly cost of a target that is tighter by one unit.
  bool is_met = true;       ///< Only an operation without full foresight can miss a limit.
};

inline std::string shadow_price_unit(const LimitState& limit) {
  if (limit.unit == "share") return "¤/a";
  return limit.unit.ends_with("/a") ? "¤/" + limit.unit.substr(0, limit.unit.size() - 2) : "¤/" + limit.unit + "/a";
}

}  // namespace gridwright
