#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace gridwright {

/// What a size or a column of the dispatch measures.
enum class Dimension { power, energy, state, price, count, duration };

/// The bare unit, with "¤" for the currency.
inline std::string_view unit_of(Dimension dimension) {
  return std::array<std::string_view, 6>{"kW", "kWh", "", "¤/kWh", "", "h"}[static_cast<std::size_t>(dimension)];
}

}  // namespace gridwright
