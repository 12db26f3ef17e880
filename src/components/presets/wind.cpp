#include "physics/wind.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "components/presets/presets.hpp"
#include "components/size_fields.hpp"
#include "core/format.hpp"

namespace gridwright {
namespace {

constexpr double usual_cut_in = 3;
constexpr double usual_cut_out = 25;

class Turbine {
 public:
  /// Throws InputError.
  Turbine(const Record& record, const ReadContext& context)
      : record_(record), context_(context), height_(record.number("hub_height")) {
    if (record.has("curve")) {
      read_curve(record["curve"]);
    } else if (record.has("rotor_diameter") || record.has("swept_area")) {
      read_rotor();
    } else {
      make_generic_curve();
    }
  }

  /// The rating of one turbine in kW. Absent for a generic curve without `rated_power`.
  [[nodiscard]] std::optional<double> rating() const {
    return record_.has("curve") || rotor_ ? curve_rating_ : record_.optional("rated_power");
  }

  [[nodiscard]] Series yield() {
    const TimeAxis& axis = context_.axis;
    if (!record_.has("wind_speed")) return yield_from_weather(weather_for(context_));
    const Series speed = to_hub(record_.number("wind_height")) * record_.series("wind_speed");
    const Series density = densities_on_axis();
    warn_of_short_curve(speed.highest());
    return Series::generate(axis.steps(), [&](int step) { return share(speed[step], density[step]); });
  }

  [[nodiscard]] InputCharts::Characteristic characteristic() const {
    InputCharts::Characteristic shown{"Power curves, after losses", record_.name, "Wind at the hub", "m/s",
                                      "Of the rating"};
    for (int quarter = 0; quarter <= 120; ++quarter) {
      shown.positions.push_back(quarter / 4.0);
      shown.shares.push_back(share(quarter / 4.0, standard_air_density));
    }
    return shown;
  }

 private:
  void read_curve(const Record& given) {
    if (given.has("file")) curve_ = context_.read_curve(given);
    for (const Record& point : given["points"].children) {
      if (!curve_.speeds.empty() && point.number("speed") <= curve_.speeds.back())
        refuse(point.place, {"bad-curve", "The wind speeds do not rise here.", "Sort the points by speed."});
      curve_.speeds.push_back(point.number("speed"));
      curve_.powers.push_back(point.number("power"));
    }
    if (curve_.speeds.size() < 2 || *std::max_element(curve_.powers.begin(), curve_.powers.end()) <= 0)
      refuse(given.place, {"bad-curve", "A curve needs two points, and some power.", "Add points."});
    const double peak = *std::max_element(curve_.powers.begin(), curve_.powers.end());
    curve_rating_ = record_.optional("rated_power").value_or(peak);
    if (std::abs(peak / curve_rating_ - 1) > 0.25) {
      refuse(record_.place_of("rated_power"),
             {"conflict", fmt::format("The curve peaks at {}, far from rated_power.", format::power(peak)),
              "Check both units."});
    }
    if (const auto cut_out = record_.optional("cut_out"); cut_out && *cut_out > curve_.speeds.back()) {
      curve_.speeds.push_back(*cut_out);
      curve_.powers.push_back(curve_.powers.back());
    }
  }

  void read_rotor() {
    const double diameter = record_.number("rotor_diameter");
    const Rotor rotor{record_.optional("swept_area").value_or(std::numbers::pi / 4 * diameter * diameter),
                      record_.number("power_coefficient")};
    if (record_.has("rated_power") && record_.has("rated_speed"))
      refuse(record_.place_of("rated_speed"),
             {"conflict", "With a rotor, rated_speed follows from rated_power.", "Keep one of the two."});
    curve_rating_ =
        record_.optional("rated_power").value_or(rotor.power(record_.number("rated_speed"), standard_air_density));
    const auto at = [&](std::string_view key, double usual) {
      return rotor.power(record_.optional(key).value_or(usual), standard_air_density);
    };
    if (curve_rating_ <= at("cut_in", usual_cut_in) || curve_rating_ >= at("cut_out", usual_cut_out))
      refuse(record_.place, {"conflict", "This rotor does not reach its rating between cut_in and cut_out.",
                             "Check its size, the rating and the speeds."});
    rotor_ = rotor;
  }

  void make_generic_curve() {
    const double cut_in = record_.optional("cut_in").value_or(usual_cut_in);
    const double cut_out = record_.optional("cut_out").value_or(usual_cut_out);
    if (cut_in >= record_.number("rated_speed") || record_.number("rated_speed") >= cut_out) {
      refuse(record_.place,
             {"conflict", "rated_speed has to lie between cut_in and cut_out.", "Check the three speeds."});
    }
    curve_ = generic_curve(cut_in, record_.number("rated_speed"), cut_out);
  }

  [[nodiscard]] double to_hub(double from_height) const {
    const std::optional<double> roughness = record_.optional("roughness");
    if (roughness && *roughness >= std::min(from_height, height_))
      refuse(record_.place_of("roughness"), {"conflict", "The roughness length reaches the height of the wind.",
                                             "It is 0.03 m for open fields, and 1 m for a town."});
    return roughness ? logarithmic_factor(from_height, height_, *roughness)
                     : hellman_factor(from_height, height_, record_.number("shear"));
  }

  [[nodiscard]] double share(double speed, double density) const {
    if (speed < record_.optional("cut_in").value_or(rotor_ ? usual_cut_in : 0) ||
        speed > record_.optional("cut_out").value_or(rotor_ ? usual_cut_out : infinity))
      return 0;
    if (rotor_) return kept_ * std::min(rotor_->power(speed, density) / curve_rating_, 1.0);
    return kept_ * turbine_power(curve_, speed, density) / curve_rating_;
  }

  [[nodiscard]] std::vector<double> densities(const Weather& weather) const {
    std::vector<double> values(weather.size(), record_.number("air_density"));
    if (record_.text("air_density").empty()) return values;
    if (weather.temperature.empty())
      refuse(record_.place_of("air_density"),
             {"missing-weather", "The weather has no air temperature.", "Give air_density as a number."});
    for (std::size_t index = 0; index < values.size(); ++index) {
      values[index] =
          air_density(weather.temperature[index],
                      weather.pressure.empty() ? pressure_at(weather.elevation) : weather.pressure[index], height_);
    }
    return values;
  }

  [[nodiscard]] Series densities_on_axis() const {
    if (record_.text("air_density").empty()) return record_.number("air_density");
    return weather_for(context_).lay(densities(weather_for(context_)), context_.axis);
  }

  /// The curve is not linear, so it is applied at the weather's own step, before averaging to the model's steps.
  Series yield_from_weather(const Weather& weather) {
    const auto* level = weather.wind_near(height_);
    if (level == nullptr)
      refuse({}, {"missing-weather", "The weather has no wind speed.", "Use a file that has one, or give wind_speed."});
    const double factor = to_hub(level->first);
    std::vector<double> values = densities(weather);
    double strongest = 0;
    for (std::size_t index = 0; index < values.size(); ++index) {
      values[index] = share(factor * level->second[index], values[index]);
      strongest = std::fmax(strongest, factor * level->second[index]);
    }
    warn_of_short_curve(strongest);
    return weather.lay(std::move(values), context_.axis);
  }

  void warn_of_short_curve(double strongest) const {
    if (rotor_ || record_.has("cut_out") || curve_.powers.back() == 0 ||
        curve_.speeds.back() >= std::min(strongest, usual_cut_out))
      return;
    context_.diagnostics.warn(
        record_.place_of("curve"),
        {"short-curve",
         fmt::format("The curve ends at {} m/s while it still gives power, and stronger winds count as none.",
                     curve_.speeds.back()),
         "Set cut_out to hold its last power up to that speed."});
  }

  const Record& record_;
  const ReadContext& context_;
  double height_;
  double kept_ = 1 - record_.number("losses");
  PowerCurve curve_;
  std::optional<Rotor> rotor_;
  double curve_rating_ = 1;
};

std::unique_ptr<Asset> read_wind(const Record& given, const ReadContext& context) {
  Record record = given;
  Series yield;
  double rating = missing;
  calculate(given, context, [&] {
    Turbine turbine(given, context);
    rating = turbine.rating().value_or(missing);
    yield = turbine.yield();
    context.charts.characteristics.push_back(turbine.characteristic());
  });
  if (record.has("turbines")) size_from_pieces(record, "turbines", rating, true);
  return renewable_source(record, yield, context);
}

}  // namespace

AssetType wind_type() {
  static const Section point{"power curve point",
                             "A point of a turbine's power curve.",
                             {
                                 {.name = "speed",
                                  .measure = &measures::speed,
                                  .range = ranges::not_negative,
                                  .required = true,
                                  .meaning = "At the hub."},
                                 {.name = "power",
                                  .measure = &measures::power,
                                  .range = ranges::not_negative,
                                  .required = true,
                                  .meaning = "Of one turbine."},
                             }};
  static const Section curve{
      "power curve",
      "A turbine's power at each wind speed, in air of 1.225 kg/m3.",
      {
          {.name = "file",
           .kind = Kind::text,
           .excludes = {"points"},
           .meaning = "A table of speed and power, or a library with a turbine a row."},
          {.name = "turbine",
           .kind = Kind::text,
           .needs = {"file"},
           .meaning = "The name of the turbine in a library."},
          {.name = "unit", .kind = Kind::text, .needs = {"file"}, .meaning = "Of the power, if the file names none."},
          {.name = "points", .kind = Kind::list, .section = &point, .meaning = "The curve itself."},
      },
      {"file", "points"}};
  static constexpr Measure density{"a density", "kg/m3", "kg/m3"};
  Field turbines = pieces_field("turbines", "rated_power", true, "The size as a number of turbines.");
  turbines.needs.insert(turbines.needs.end(), {"curve", "rotor_diameter", "swept_area"});
  const std::vector<Field> own{
      size_field("size", Dimension::power, "The rating of all turbines."),
      turbines,
      {.name = "curve", .kind = Kind::map, .section = &curve, .meaning = "A generic curve is used if absent."},
      {.name = "rotor_diameter",
       .measure = &measures::length,
       .range = {0, 500, true},
       .excludes = {"curve", "swept_area"},
       .meaning = "The power then follows the cube of the wind up to the rating, instead of a curve."},
      {.name = "swept_area",
       .measure = &measures::area,
       .range = {0, 200'000, true},
       .excludes = {"curve"},
       .meaning = "Of one rotor, instead of its diameter."},
      {.name = "power_coefficient",
       .measure = &measures::share,
       .range = {0, 16.0 / 27, true},
       .fallback = "40%",
       .needs = {"rotor_diameter", "swept_area"},
       .meaning = "The share of the wind's power that becomes electricity. Betz's limit is 16/27."},
      {.name = "rated_power",
       .measure = &measures::power,
       .range = ranges::positive,
       .needs = {"turbines", "curve", "rotor_diameter", "swept_area"},
       .meaning = "Of one turbine. By default the peak of its curve."},
      {.name = "rated_speed",
       .measure = &measures::speed,
       .range = ranges::positive,
       .fallback = "12",
       .excludes = {"curve"},
       .meaning = "Where the generic curve or the rotor reaches its rating."},
      {.name = "cut_in",
       .measure = &measures::speed,
       .range = ranges::not_negative,
       .meaning = "No power below this. By default where the curve begins; 3 without one."},
      {.name = "cut_out",
       .measure = &measures::speed,
       .range = ranges::positive,
       .meaning = "No power above this. By default where the curve ends; 25 without one."},
      {.name = "hub_height",
       .measure = &measures::length,
       .range = {1, 500},
       .fallback = "100",
       .meaning = "Above the ground."},
      {.name = "shear",
       .range = {0, 1},
       .fallback = "0.142857",
       .excludes = {"roughness"},
       .meaning = "The exponent of Hellman's law."},
      {.name = "roughness",
       .measure = &measures::length,
       .range = ranges::positive,
       .meaning = "The roughness length, for the logarithmic law instead."},
      {.name = "air_density",
       .measure = &density,
       .range = {0.5, 2},
       .fallback = "1.225",
       .words = {"weather"},
       .meaning = "`weather` works it out from temperature and pressure."},
      {.name = "losses",
       .measure = &measures::share,
       .range = ranges::share,
       .fallback = "0",
       .meaning = "From wakes, downtime and cables."},
      {.name = "wind_speed",
       .kind = Kind::series,
       .measure = &measures::speed,
       .range = ranges::not_negative,
       .meaning = "Instead of the weather's."},
      {.name = "wind_height",
       .measure = &measures::length,
       .range = ranges::positive,
       .fallback = "10",
       .needs = {"wind_speed"},
       .meaning = "Where `wind_speed` was measured."},
  };
  return {.section = {"wind",
                      "Wind turbines: a renewable source that follows the weather.",
                      fields_of(source_type(), "bus") + own + renewable_fields(),
                      {"size", "turbines"}},
          .category = AssetCategory::source,
          .core = "source",
          .read = read_wind,
          .can_hold_reserve =
              [](const Record& record) {
                return (record.has("size") || record.has("turbines")) && record.flag("curtailable");
              },
          .carriers = {{"bus", carriers::electricity}},
          .presentation = {.noun = "wind plant",
                           .icon = "turbine",
                           .icon_colour = "sky",
                           .chart_colour = "sky",
                           .card_keys = {"size", "turbines"},
                           .starter = R"({"hub_height": "80 m", "size": {"max": "1 MW", "capex": 1800, "life": 20}})"}};
}

}  // namespace gridwright
