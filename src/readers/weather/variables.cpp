#include "readers/weather/variables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/columns/column_values.hpp"
#include "readers/columns/unit_words.hpp"

namespace gridwright {
namespace {

/// The height in a folded header such as "windspeed100m" or "ws50m". It is 0 for a wind speed without a height, and
/// absent for any other header.
std::optional<double> wind_height(const std::string& name) {
  for (const std::string_view start : {"windspeed", "windgeschwindigkeit", "wspd", "ws", "wind"}) {
    if (!name.starts_with(start)) continue;
    std::string_view rest = std::string_view(name).substr(start.size());
    if (rest.ends_with("mean")) rest.remove_suffix(4);
    if (rest.empty()) return 0;
    if (rest.ends_with('m')) rest.remove_suffix(1);
    if (const auto height = parse_number(rest); height && *height > 0) return height;
  }
  return std::nullopt;
}

/// Where the name of a variable ends. The brackets of PVGIS's "G(h)" are part of it.
std::size_t end_of_name(std::string_view header) {
  const std::size_t bracket = header.find('(');
  const bool is_symbol = bracket <= 2 && header.substr(bracket).size() == 3 && (header[0] == 'G' || header[0] == 'g');
  return std::min({is_symbol ? std::string_view::npos : bracket, header.find('['), header.size()});
}

/// These spellings are clear only beside a weather variable. NASA POWER leaves the square metre out of its MJ/hr.
std::string in_usual_spelling(std::string_view unit) {
  static const std::map<std::string, std::string> usual{
      {"mj/hr", "MJ/m2/h"}, {"wm-2", "W/m2"}, {"ms-1", "m/s"}, {"mps", "m/s"}, {"kt", "kn"},
      {"mb", "mbar"},       {"oc", "°C"},     {"c", "°C"},     {"f", "°F"},    {"k", "K"}};
  const std::string plain = replace_all(unit, "**", "^");
  const auto found = usual.find(lower(plain));
  return found == usual.end() ? plain : found->second;
}

class VariableReader {
 public:
  VariableReader(const Table& table, const Timeline& timeline, const ReadOptions& options,
                 const WeatherConventions& conventions)
      : table_(table), timeline_(timeline), options_(options), conventions_(conventions) {
    for (int column = 0; column < std::ssize(table.columns); ++column) {
      for (const std::string& name : names_of(column)) column_of_name_.emplace(name, column);
    }
  }

  void read(Weather& weather) {
    read_irradiance(weather, "");
    if (weather.variables().empty() && conventions_.irradiance_lags) {
      conventions_.irradiance_lags = false;
      read_irradiance(weather, "instant");
      if (!weather.variables().empty()) weather.sun_offset = 0;
    }
    weather.temperature = variable(
        "t2m temperature2m temperature2 temperature2mmean tempair airtemperature drybulb "
        "temperature temp lufttemperatur temperatur",
        measures::temperature);
    weather.pressure = variable("surfacepressure sp ps pressure luftdruck", measures::pressure);
    for (int column = 0; column < std::ssize(table_.columns); ++column) {
      for (const std::string& name : names_of(column)) {
        std::optional<double> height = wind_height(name);
        if (!height) continue;
        if (height == 0) height = height_in_brackets(column).value_or(conventions_.wind_height);
        if (!weather.wind_speeds.contains(*height)) weather.wind_speeds[*height] = read_column(column, measures::speed);
        break;
      }
    }
  }

 private:
  /// The column's own heading without its unit, folded: "Dry-bulb (C)" is "drybulb".
  [[nodiscard]] std::vector<std::string> names_of(int column) const {
    std::vector<std::string> names;
    if (!table_.columns[column].holds_values()) return names;
    for (const std::string& text : table_.columns[column].parts)
      names.push_back(fold(text.substr(0, end_of_name(text))));
    if (names.size() == 2) names.insert(names.begin(), names[0] + names[1]);  // a variable above its height
    return names;
  }

  /// What stands in the first brackets after the variable's name.
  [[nodiscard]] std::string_view bracket_text(int column) const {
    const std::string_view header = table_.columns[column].name;
    const std::string_view rest = header.substr(std::min(end_of_name(header) + 1, header.size()));
    return trim(rest.substr(0, rest.find_first_of(")]")));
  }

  [[nodiscard]] std::optional<double> height_in_brackets(int column) const {
    const std::optional<NumberCell> cell = parse_number_cell(bracket_text(column));
    return cell && cell->unit == "m" && cell->with_point > 0.0 ? cell->with_point : std::nullopt;
  }

  /// After the name of a weather variable, brackets hold its unit even where they could hold a remark in other tables.
  [[nodiscard]] std::string unit_of(int column, const ColumnUnits& units) const {
    if (!units.known.empty()) return units.first();
    if (units.unknown) return units.unknown->unit;
    const std::string_view text = bracket_text(column);
    return is_qualifier(text) || height_in_brackets(column) ? "" : std::string(text);
  }

  /// Irradiance may be given as the energy of each interval.
  static std::pair<Conversion, bool> conversion_of(std::string_view written, const Measure& measure) {
    const std::string unit = in_usual_spelling(written);
    if (&measure != &measures::irradiance || unit.empty()) return {Conversion(unit, measure, ""), false};
    const bool per_interval = parse_unit(unit).measures_as("Wh/m2");
    return {Conversion(per_interval ? unit + "/h" : unit, measure, ""), per_interval};
  }

  Weather::Values read_column(int column, const Measure& measure) {
    const ColumnValues read = read_values(table_, column, options_);
    const std::string unit = unit_of(column, read.units);
    Samples samples = timeline_.arrange(read.values);
    try {
      const auto [conversion, per_interval] = conversion_of(unit, measure);
      for (std::size_t index = 0; index < samples.size(); ++index)
        samples.values[index] = conversion(samples.values[index]) / (per_interval ? samples.hours(index) : 1);
    } catch (const InputError& error) {
      const Diagnostic& fault = error.faults().front();
      refuse({table_.sheet.file, table_.header_place().line, table_.title(column)},
             {fault.code, fault.message,
              fmt::format("Correct the header, or export the column in a unit such as {}.", measure.example)});
    }
    // Without a unit, the size tells kelvins from degrees and pascals from hectopascals: the ranges do not overlap.
    for (double& value : samples.values) {
      if (unit.empty() && &measure == &measures::temperature && value > 150) value -= 273.15;
      if (unit.empty() && &measure == &measures::pressure && value < 2000) value *= value < 200 ? 1000 : 100;
      if (&measure == &measures::irradiance && value <= 0) value = 0;
    }
    // Each value moves up one row. The last interval takes the first row's value, which is for the same time of day.
    if (conventions_.irradiance_lags && &measure == &measures::irradiance && samples.seconds(0) < seconds_a_day / 2)
      std::rotate(samples.values.begin(), samples.values.begin() + 1, samples.values.end());
    return std::move(samples.values);
  }

  /// Reads the column that has the first of these space-separated names. Empty if no column has any of them.
  Weather::Values variable(std::string_view wanted, const Measure& measure, std::string_view suffix = "") {
    for (const std::string_view name : split(wanted, ' ')) {
      const auto found = column_of_name_.find(std::string(name).append(suffix));
      if (found != column_of_name_.end()) return read_column(found->second, measure);
    }
    return {};
  }

  /// Interval means and instantaneous values refer to different times, so all irradiances are read with the same
  /// suffix.
  void read_irradiance(Weather& weather, std::string_view suffix) {
    const auto irradiance = [&](std::string_view names) { return variable(names, measures::irradiance, suffix); };
    weather.global = irradiance(
        "ghi gh shortwaveradiation shortwaveradiationsum allskysfcswdwn globalirradiance "
        "globalhorizontalirradiance globalstrahlung");
    weather.beam_normal = irradiance("dni gbn directnormalirradiance allskysfcswdni");
    weather.beam_horizontal = irradiance("bhi directradiation");
    weather.diffuse =
        irradiance("dhi gdh diffuseradiation allskysfcswdiff diffusehorizontalirradiance diffusstrahlung");
    weather.in_plane = irradiance("gi poa poaglobal globaltiltedirradiance");
    for (const std::string_view part : {"gbi", "gdi", "gri"}) {
      const Weather::Values values = irradiance(part);
      weather.in_plane.resize(std::max(weather.in_plane.size(), values.size()));
      std::transform(values.begin(), values.end(), weather.in_plane.begin(), weather.in_plane.begin(), std::plus<>());
    }
  }

  const Table& table_;
  const Timeline& timeline_;
  const ReadOptions& options_;
  WeatherConventions conventions_;
  std::map<std::string, int> column_of_name_;
};

}  // namespace

void read_variables(const Table& table, const Timeline& timeline, const ReadOptions& options,
                    const WeatherConventions& conventions, Weather& weather) {
  VariableReader(table, timeline, options, conventions).read(weather);
}

}  // namespace gridwright
