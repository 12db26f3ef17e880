#include "physics/irradiance.hpp"

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

constexpr double right_angle = 90 * degree;

/// Erbs, Klein and Duffie (1982): the diffuse share of global irradiance, from the clearness index.
double diffuse_share(double clearness) {
  if (clearness <= 0.22) return 1 - 0.09 * clearness;
  if (clearness > 0.8) return 0.165;
  return 0.9511 + clearness * (-0.1604 + clearness * (4.388 + clearness * (-16.638 + clearness * 12.336)));
}

/// Close to the horizon, a beam derived from horizontal values is mostly error, so all light counts as diffuse.
void split_global(Light& light) {
  const bool is_low = light.sun.zenith > 87 * degree;
  light.diffuse = is_low ? light.global : std::min(light.diffuse, light.global);
  light.beam =
      is_low ? 0 : std::min((light.global - light.diffuse) / std::cos(light.sun.zenith), light.sun.extraterrestrial);
}

struct Plane {
  double cos_tilt;
  double cos_incidence;
};

Plane facing(const SunPosition& sun, double tilt, double azimuth) {
  return {std::cos(tilt), std::cos(sun.zenith) * std::cos(tilt) +
                              std::sin(sun.zenith) * std::sin(tilt) * std::cos(sun.azimuth - azimuth)};
}

Plane plane_of(const Mounting& mounting, const Light& light) {
  const SunPosition& sun = light.sun;
  const double tilt = mounting.tilts[light.month - 1] * degree;
  const bool is_up = sun.zenith < right_angle;
  if (mounting.tracking == Mounting::Tracking::two_axis) return facing(sun, is_up ? sun.zenith : 0, sun.azimuth);
  if (mounting.tracking == Mounting::Tracking::vertical_axis) return facing(sun, tilt, sun.azimuth);
  const Plane at_rest = facing(sun, tilt, mounting.azimuth * degree);
  if (mounting.tracking == Mounting::Tracking::fixed || !is_up) return at_rest;
  // The modules turn about the axis until their normal lies in the plane of the axis and the sun.
  const double sideways = std::sin(sun.zenith) * std::sin(sun.azimuth - mounting.azimuth * degree);
  const double rotation = std::clamp(std::atan2(sideways, at_rest.cos_incidence), -mounting.most_rotation * degree,
                                     mounting.most_rotation * degree);
  return {std::cos(rotation) * at_rest.cos_tilt,
          std::cos(rotation) * at_rest.cos_incidence + std::sin(rotation) * sideways};
}

/// Perez, Ineichen, Seals, Michalsky and Stewart (1990), with their coefficients for all sites.
double perez_share(const Light& light, const Plane& plane, double dome) {
  struct Bin {
    double clearness_below;
    std::array<double, 3> circumsolar;
    std::array<double, 3> horizon;
  };
  static constexpr std::array<Bin, 8> bins{{{1.065, {-0.008, 0.588, -0.062}, {-0.060, 0.072, -0.022}},
                                            {1.23, {0.130, 0.683, -0.151}, {-0.019, 0.066, -0.029}},
                                            {1.5, {0.330, 0.487, -0.221}, {0.055, -0.064, -0.026}},
                                            {1.95, {0.568, 0.187, -0.295}, {0.109, -0.152, -0.014}},
                                            {2.8, {0.873, -0.392, -0.362}, {0.226, -0.462, 0.001}},
                                            {4.5, {1.132, -1.237, -0.412}, {0.288, -0.823, 0.056}},
                                            {6.2, {1.060, -1.600, -0.359}, {0.264, -1.127, 0.131}},
                                            {infinity, {0.678, -0.327, -0.250}, {0.156, -1.377, 0.251}}}};
  const double zenith = light.sun.zenith;
  const double air_mass =
      1 / (std::cos(zenith) + 0.50572 * std::pow(96.07995 - zenith / degree, -1.6364));  // Kasten and Young
  const double brightness = light.diffuse * air_mass / light.sun.extraterrestrial;
  const double bend = 1.041 * zenith * zenith * zenith;
  const double clearness = ((light.diffuse + light.beam) / light.diffuse + bend) / (1 + bend);
  const Bin& bin = *std::find_if(bins.begin(), bins.end() - 1,
                                 [&](const Bin& candidate) { return clearness < candidate.clearness_below; });
  const auto factor = [&](const std::array<double, 3>& weights) {
    return weights[0] + weights[1] * brightness + weights[2] * zenith;
  };
  const double circumsolar = std::max(0.0, factor(bin.circumsolar));
  const double projection = std::max(0.0, plane.cos_incidence) / std::max(std::cos(zenith), std::cos(85 * degree));
  const double sin_tilt = std::sqrt(std::max(0.0, 1 - plane.cos_tilt * plane.cos_tilt));
  return std::max(0.0, (1 - circumsolar) * dome + circumsolar * projection + factor(bin.horizon) * sin_tilt);
}

/// The sky's diffuse irradiance on the plane, as a share of that on the horizontal.
double sky_share(Sky sky, const Light& light, const Plane& plane) {
  const double dome = (1 + plane.cos_tilt) / 2;
  if (sky == Sky::isotropic || light.sun.zenith >= right_angle || light.diffuse <= 0) return dome;
  if (sky == Sky::perez) return perez_share(light, plane, dome);
  const double circumsolar = std::min(1.0, light.beam / light.sun.extraterrestrial);
  return (1 - circumsolar) * dome +
         circumsolar * std::max(0.0, plane.cos_incidence) / std::max(std::cos(light.sun.zenith), std::cos(89 * degree));
}

}  // namespace

Sky sky_named(std::string_view name) { return static_cast<Sky>(index_of(sky_names, name)); }

std::vector<Light> daylight(const Weather& weather) {
  const bool has_beam = !weather.beam_normal.empty() || !weather.beam_horizontal.empty();
  if (weather.global.empty() && (!has_beam || weather.diffuse.empty())) {
    refuse({}, {"missing-weather", "The weather has no irradiance on the horizontal.",
                "Use a file with global irradiance, or with beam and diffuse."});
  }
  if (!weather.site)
    refuse({}, {"missing-weather", "The weather does not say where it is.",
                "Set weather.latitude and weather.longitude (--latitude, --longitude)."});
  std::vector<Light> lights(weather.size());
  for (std::size_t index = 0; index < lights.size(); ++index) {
    Light& light = lights[index];
    light.sun = sun_position(*weather.site, weather.sun_instant(index));
    light.month = date_of(weather.timeline.edges[index] + weather.timeline.clock_offset).month;
    const double height = std::max(0.0, std::cos(light.sun.zenith));
    light.beam = weather.beam_normal.empty() ? 0 : weather.beam_normal[index];
    const double beam_horizontal =
        weather.beam_horizontal.empty() ? light.beam * height : weather.beam_horizontal[index];
    light.global = weather.global.empty() ? beam_horizontal + weather.diffuse[index] : weather.global[index];
    if (!weather.diffuse.empty()) {
      light.diffuse = weather.diffuse[index];
    } else if (has_beam) {
      light.diffuse = std::max(light.global - beam_horizontal, 0.0);
    } else {
      light.diffuse =
          light.global * diffuse_share(light.global / (light.sun.extraterrestrial * std::max(height, 0.065)));
    }
    if (std::isnan(light.global + light.beam + light.diffuse)) {
      light.global = missing;
    } else if (weather.beam_normal.empty()) {
      split_global(light);
    }
  }
  return lights;
}

std::vector<double> plane_irradiance(const std::vector<Light>& lights, const Mounting& mounting, Sky sky,
                                     double albedo) {
  std::vector<double> result;
  result.reserve(lights.size());
  for (const Light& light : lights) {
    const Plane plane = plane_of(mounting, light);
    const double beam = light.sun.zenith < right_angle ? light.beam * std::max(0.0, plane.cos_incidence) : 0;
    result.push_back(beam + light.diffuse * sky_share(sky, light, plane) +
                     albedo * light.global * (1 - plane.cos_tilt) / 2);
  }
  return result;
}

}  // namespace gridwright
