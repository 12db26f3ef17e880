#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/weather.hpp"

/// Plausible series for a first look. They describe no real place or customer.
namespace gridwright {

struct Climate {
  using Monthly = std::optional<std::array<double, 12>>;

  Site site;
  /// In kWh/m2 for each month. This and the next two are estimated from the latitude if they are absent.
  Monthly irradiation;
  Monthly temperature;
  Monthly wind_speed;  ///< At 10 m.
  std::uint64_t seed = 1;
};

/// A typical hourly year with exactly the climate's monthly means. Throws InputError if the sun at the site cannot give
/// that much irradiation.
Weather synthetic_weather(const Climate& climate);

enum class LoadShape { household, shop, industry };
inline constexpr std::array<std::string_view, 3> load_shape_names{"household", "shop", "industry"};

/// A load profile with a peak of about 1. It follows the local time of the axis.
Series synthetic_load(LoadShape shape, const TimeAxis& axis, bool southern);

}  // namespace gridwright
