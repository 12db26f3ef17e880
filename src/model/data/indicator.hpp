#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gridwright {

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

/// Null if no figure has this name.
const Indicator* find_indicator(const std::vector<Indicator>& indicators, std::string_view name);
/// Throws std::logic_error if no figure has this name.
std::optional<double> value_of(const std::vector<Indicator>& indicators, std::string_view name);

/// A key figure that only some assets have. Its writer and its readers share the declaration, so that a misspelt name
/// cannot pass for an absent figure.
struct OptionalIndicator {
  std::string_view name;
  std::string_view label;
  std::string_view unit;

  [[nodiscard]] Indicator with(std::optional<double> value) const {
    return {std::string(name), std::string(label), std::string(unit), value};
  }
  [[nodiscard]] std::optional<double> value_in(const std::vector<Indicator>& indicators) const;
};

namespace asset_indicators {
inline constexpr OptionalIndicator cost_share{"cost_share", "Cost share", "share"};
inline constexpr OptionalIndicator energy_share{"energy_share", "Energy share", "share"};
inline constexpr OptionalIndicator peak_loading{"peak_loading", "Peak loading", "share"};
inline constexpr OptionalIndicator congested_hours{"congested_hours", "Congested hours", "share"};
inline constexpr OptionalIndicator congestion_rent{"congestion_rent", "Congestion rent", "¤/a"};
}  // namespace asset_indicators

}  // namespace gridwright
