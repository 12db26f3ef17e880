#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace gridwright {

/// What a size or a column of the dispatch measures.
enum class Dimension { power, energy, state, price, count, duration, share, reactive_power, water_flow, length };

/// The bare unit, with "¤" for the currency.
inline std::string_view unit_of(Dimension dimension) {
  constexpr std::array<std::string_view, 10> units{"kW", "kWh", "", "¤/kWh", "", "h", "share", "kvar", "m3/s", "m"};
  return units[static_cast<std::size_t>(dimension)];
}

}  // namespace gridwright
