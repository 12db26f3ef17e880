#pragma once

#include <cstddef>
#include <limits>

namespace gridwright {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The largest input that is accepted. docs/limits.md states these.
namespace most {
inline constexpr std::size_t scenario_bytes = 16'000'000;
inline constexpr std::size_t data_bytes = 200'000'000;
inline constexpr std::size_t unpacked_bytes = 300'000'000;
inline constexpr std::size_t rows = 2'200'000;
inline constexpr std::size_t columns = 16'384;
inline constexpr std::size_t cells = 20'000'000;
inline constexpr std::size_t json_values = 5'000'000;
inline constexpr std::size_t xml_tags = 8'000'000;
inline constexpr std::size_t nesting = 32;
inline constexpr std::size_t extensions = 16;
inline constexpr std::size_t members = 2000;
inline constexpr std::size_t stretches = 4000;
inline constexpr std::size_t auctions = 200;
inline constexpr std::size_t reserve_products = 20;
inline constexpr std::size_t logo_bytes = 1'000'000;
inline constexpr std::size_t stages = 50;
inline constexpr std::size_t scenarios = 500;
inline constexpr std::size_t blocks = 1000;  ///< Stages times scenarios.
/// The days of trade up to which the plan after each auction is kept.
inline constexpr std::size_t days_with_plans = 31;
inline constexpr int alternatives = 20;
inline constexpr std::size_t points = 100'000;
inline constexpr std::size_t scenario_values = 1'000'000;
inline constexpr int steps = 2'000'000;
inline constexpr std::size_t series_values = 40'000'000;
inline constexpr std::size_t asset_steps = 20'000'000;
/// The other limits keep programs far below this.
inline constexpr std::size_t program_entries = std::numeric_limits<int>::max();
inline constexpr std::size_t survival_steps = 200'000'000;
inline constexpr std::size_t diagnostics = 100;
inline constexpr double magnitude = 1e15;
}  // namespace most

}  // namespace gridwright
