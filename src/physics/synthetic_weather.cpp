#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "core/format.hpp"
#include "core/random.hpp"
#include "physics/sun.hpp"
#include "physics/synthetic.hpp"

namespace gridwright {
namespace {

constexpr int year = 2025;
constexpr int hours = 8760;
constexpr double turn = 2 * std::numbers::pi;

/// Autocorrelated standard normal noise, with a correlation time of `memory` draws.
class Drift {
 public:
  Drift(std::uint64_t seed, double memory) : random_(seed), kept_(std::exp(-1 / memory)), value_(random_.normal()) {}
  double next() { return value_ = kept_ * value_ + std::sqrt(1 - kept_ * kept_) * random_.normal(); }

 private:
  Random random_;
  double kept_;
  double value_;
};

/// The standard normal distribution function. It turns normal noise into uniform noise between 0 and 1.
double rank_of(double normal) { return std::erfc(-normal / std::numbers::sqrt2) / 2; }

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

class Generator {
 public:
  explicit Generator(const Climate& climate) : climate_(climate), distance_(std::abs(climate.site.latitude)) {
    weather_.format = "synthetic";
    weather_.site = climate.site;
    Samples& timeline = weather_.timeline;
    timeline = {.values = std::vector<double>(hours),
                .typical = true,
                .clock_offset = static_cast<int>(std::lround(climate.site.longitude / 15) * seconds_an_hour)};
    for (int hour = 0; hour <= hours; ++hour)
      timeline.edges.push_back(Date{year, 1, 1}.midnight() - timeline.clock_offset + hour * seconds_an_hour);
  }

  Weather generate() {
    add_irradiance();
    add_temperature();
    add_wind();
    return std::move(weather_);
  }

 private:
  static std::span<double> month_of(Weather::Values& values, int month) {
    const auto first_hour = [](int index) {
      return (Date{year + index / 12, index % 12 + 1, 1}.midnight() - Date{year, 1, 1}.midnight()) / seconds_an_hour;
    };
    return {values.begin() + first_hour(month), values.begin() + first_hour(month + 1)};
  }

  /// 1 in high summer and -1 in deep winter, for a time counted in months.
  [[nodiscard]] double season(double months) const {
    return (climate_.site.latitude < 0 ? 1 : -1) * std::cos(turn * (months - 0.7) / 12);
  }

  void add_irradiance() {
    Drift days(3 * climate_.seed, 1.2);
    Drift clouds(~climate_.seed, 2);
    Weather::Values ceiling(hours);
    weather_.global.resize(hours);
    double day = 0;
    for (int hour = 0; hour < hours; ++hour) {
      if (hour % 24 == 0) day = days.next();
      const SunPosition sun = sun_position(climate_.site, weather_.sun_instant(hour));
      const double height = std::max(0.0, std::cos(sun.zenith));
      ceiling[hour] = sun.extraterrestrial * height;
      weather_.global[hour] = 0.12 + 0.88 * rank_of(0.9 * day + 0.44 * clouds.next());
    }
    for (int month = 0; month < 12; ++month) {
      const std::span<double> top = month_of(ceiling, month);
      // The subtropics are clearest, and winters far from the equator dullest.
      const double far = std::clamp((distance_ - 32) / 20, 0.0, 1.0);
      const double clearness = 0.5 + 0.1 * std::min(distance_ / 25, 1.0) - far * (0.21 - 0.07 * season(month + 1.0));
      const double wanted = climate_.irradiation
                                ? 1000 * (*climate_.irradiation)[month] / static_cast<double>(top.size())
                                : clearness * mean_of(top);
      fit_month(month_of(weather_.global, month), top, wanted, month);
    }
  }

  /// Scales the clearness index until the month has its mean irradiation, with no hour brighter than a clear sky.
  static void fit_month(std::span<double> clearness, std::span<const double> top, double wanted, int month) {
    const auto irradiance = [&](std::size_t hour, double scale) {
      return top[hour] * std::min(0.76, scale * clearness[hour]);
    };
    const auto mean = [&](double scale) {
      double sum = 0;
      for (std::size_t hour = 0; hour < top.size(); ++hour) sum += irradiance(hour, scale);
      return sum / static_cast<double>(top.size());
    };
    double low = 0;
    double high = 10;
    if (wanted > mean(high)) {
      refuse({}, {"out-of-range",
                  fmt::format("Month {} can have at most {} kWh/m2 at this latitude.", month + 1,
                              format::number(mean(high) * static_cast<double>(top.size()) / 1000)),
                  "Give the sum over each month, from January on, and check the latitude's sign."});
    }
    for (int round = 0; round < 45; ++round) (mean((low + high) / 2) < wanted ? low : high) = (low + high) / 2;
    for (std::size_t hour = 0; hour < top.size(); ++hour) clearness[hour] = irradiance(hour, low);
  }

  void add_temperature() {
    const auto usual = [&](double months) {
      return 27 - 0.0065 * distance_ * distance_ + 0.18 * distance_ * season(months);
    };
    const auto monthly = [&](int month) {
      return climate_.temperature ? (*climate_.temperature)[(month + 12) % 12] : usual(month + 0.5);
    };
    Drift spells(3 * climate_.seed + 1, 80);
    for (int hour = 0; hour < hours; ++hour) {
      const double months = 12.0 * hour / hours - 0.5;
      const double smooth = std::lerp(monthly(static_cast<int>(std::floor(months))),
                                      monthly(static_cast<int>(std::floor(months)) + 1), months - std::floor(months));
      const double sunshine = mean_of(std::span(weather_.global).subspan(hour - hour % 24, 24));
      weather_.temperature.push_back(smooth + (1 + distance_ / 20) * spells.next() +
                                     (1 + sunshine / 60) * std::cos(turn * (hour % 24 - 14.5) / 24));
    }
    for (int month = 0; month < 12; ++month) {
      const std::span<double> values = month_of(weather_.temperature, month);
      const double shift = monthly(month) - mean_of(values);
      for (double& value : values) value += shift;
    }
  }

  void add_wind() {
    Drift fronts(3 * climate_.seed + 2, 20);
    Weather::Values& speeds = weather_.wind_speeds[10];
    for (int hour = 0; hour < hours; ++hour)
      speeds.push_back(std::sqrt(-std::log(rank_of(fronts.next()))));  // Rayleigh's distribution
    for (int month = 0; month < 12; ++month) {
      const std::span<double> values = month_of(speeds, month);
      const double scale =
          (climate_.wind_speed ? (*climate_.wind_speed)[month] : 4 - distance_ / 75 * season(month + 0.5)) /
          mean_of(values);
      for (double& value : values) value *= scale;
    }
  }

  const Climate& climate_;
  double distance_;  ///< From the equator, in degrees.
  Weather weather_;
};

}  // namespace

Weather synthetic_weather(const Climate& climate) { return Generator(climate).generate(); }

}  // namespace gridwright
