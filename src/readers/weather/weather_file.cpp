#include "readers/weather_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/bounds.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/table/column_values.hpp"
#include "readers/time/timeline.hpp"

namespace gridwright {
namespace {

using Stamps = ReadOptions::Stamps;

/// A number in the titles: after its key on the same line, or in the cell below the key.
std::optional<double> find_title(const Sheet& sheet, int above_row, std::string_view key) {
  for (int row = 0; row < above_row; ++row) {
    for (int column = 0; column < sheet.width(row); ++column) {
      if (lower(sheet.cell(row, column)) != key || row + 1 == above_row || parse_number(sheet.cell(row, column + 1)))
        continue;
      if (const auto below = parse_number(sheet.cell(row + 1, column))) return below;
    }
    const std::string text = lower(sheet.text(row));
    const std::size_t at = text.find(key);
    if (at == std::string::npos) continue;
    std::string_view rest = trim(std::string_view(text).substr(at + key.size()));
    if (rest.starts_with('(')) rest.remove_prefix(std::min(rest.find(')'), rest.size() - 1) + 1);
    if (key == "elevation" && contains(rest, "=")) rest.remove_prefix(rest.find('='));
    rest.remove_prefix(std::min(rest.find_first_not_of(":= \t"), rest.size()));
    if (const auto number = parse_number(rest.substr(0, rest.find(' ')))) return number;
  }
  return std::nullopt;
}

/// The height in a header such as "wind_speed_100m" or "WS50M"; 10 m if it is a wind speed without one, else absent.
std::optional<double> wind_height(const std::string& name) {
  for (const std::string_view start : {"windspeed", "windgeschwindigkeit", "wspd", "ws", "wind"}) {
    if (!name.starts_with(start)) continue;
    std::string_view rest = std::string_view(name).substr(start.size());
    if (rest.empty()) return 10;
    if (rest.ends_with('m')) rest.remove_suffix(1);
    if (const auto height = parse_number(rest); height && *height > 0) return height;
  }
  return std::nullopt;
}

bool is_tmy3(const Table& table) { return table.mentions("Dry-bulb source") && table.sheet.width(0) == 7; }

class WeatherReader {
 public:
  WeatherReader(Sheet sheet, ReadOptions options) : table_(std::move(sheet)), options_(std::move(options)) {
    if (table_.clock.kind == Table::Clock::Kind::none) {
      refuse({table_.sheet.file},
             {"unknown-format", "This is not a weather file: it has no timestamps.",
              "Use EPW, TMY3, PVGIS, NSRDB, DWD TRY, Open-Meteo, NASA POWER, or a stamped table."});
    }
  }

  Weather read() {
    read_site();
    settle_format();
    timeline_ = build_timeline(table_, times_, std::vector<double>(table_.body.size(), 1), options_);
    for (const Diagnostic& note : timeline_.notes) weather_.notes.push_back({note.code, note.message, note.fix});
    weather_.timeline = timeline_.intervals;
    read_variables();
    if (weather_.variables().empty()) {
      refuse({table_.sheet.file}, {"unknown-format", "No column is known as a weather variable.",
                                   "Head them ghi, dni, dhi, temperature, wind_speed or pressure."});
    }
    return std::move(weather_);
  }

 private:
  [[nodiscard]] std::optional<double> title(std::string_view key) const {
    return find_title(table_.sheet, table_.body.front(), key);
  }

  void read_site() {
    const auto latitude = title("latitude");
    const auto longitude = title("longitude");
    if (latitude && longitude) place_at(*latitude, *longitude);
    weather_.elevation = title("elevation").value_or(0);
    if (const auto hours = title("irradiance time offset")) weather_.sun_offset = *hours * seconds_an_hour;
  }

  void place_at(double latitude, double longitude) {
    if (!(std::abs(latitude) <= 90 && std::abs(longitude) <= 180))
      refuse({table_.sheet.file}, {"out-of-range", "The file's latitude or longitude is not on Earth.", "Correct it."});
    weather_.site = Site{latitude, longitude};
  }

  void read_times(std::string format, bool typical) {
    weather_.format = std::move(format);
    times_ = read_row_times(table_, options_, typical);
    if (const std::optional<Zone> zone = weather_zone(table_)) times_.zones = {*zone};
  }

  /// For values that hold at their stamp. The interval is the step that the stamp lies in.
  void take_as_instants() {
    const std::int64_t step =
        times_.rows.size() > 1 ? std::clamp<std::int64_t>(times_.rows[1].wall - times_.rows[0].wall, 1, seconds_an_hour)
                               : seconds_an_hour;
    weather_.sun_offset =
        weather_.sun_offset.value_or(0) + static_cast<double>(second_of_day(times_.rows.front().wall) % step);
    for (RowTime& row : times_.rows) row.wall -= second_of_day(row.wall) % step;
    times_.stamps = Stamps::start;
  }

  void settle_format() {
    const Sheet& sheet = table_.sheet;
    if (sheet.format == "EPW" || sheet.format == "DWD TRY") {
      read_times(sheet.format, true);
      if (table_.mentions("zone is overruled")) {
        weather_.notes.push_back({"weather-clock",
                                  "The file states a local time zone, but EPW files from PVGIS are in UTC. It is read "
                                  "in UTC, with the irradiance time offset of its comment."});
      }
    } else if (is_tmy3(table_)) {
      const auto field = [&](int column) { return parse_number(sheet.cell(0, column)).value_or(missing); };
      place_at(field(4), field(5));
      weather_.elevation = field(6);
      options_.missing.emplace_back("-9900");
      options_.date_order = DateOrder::month_first;
      read_times("TMY3", true);
      times_.stamps = Stamps::end;
    } else if (table_.mentions("PVGIS")) {
      read_times("PVGIS", table_.mentions("month year") || table_.mentions("time(UTC)"));
      take_as_instants();
    } else if (table_.mentions("Location ID")) {
      read_times("NSRDB", false);
      // A leap year comes without its leap day unless that is asked for.
      const bool lacks_leap_day = times_.rows.size() % 8760 == 0 &&
                                  times_.rows.back().midnight - times_.rows.front().midnight == 365 * seconds_a_day;
      if (lacks_leap_day) read_times("NSRDB", true);
      take_as_instants();
    } else if (title("utc_offset_seconds")) {
      read_times("Open-Meteo", false);
      times_.stamps = Stamps::start;
      irradiance_lags_ = true;
    } else if (table_.mentions("NASA/POWER")) {
      read_times("NASA POWER", false);
    } else {
      read_times(sheet.format, false);
    }
  }

  /// The column's own heading without its unit, folded: "Dry-bulb (C)" is "drybulb".
  [[nodiscard]] std::vector<std::string> names_of(int column) const {
    std::vector<std::string> names;
    const Table::Column& described = table_.columns[column];
    if (described.content != Table::Content::number || described.tells_time) return names;
    for (const std::string& text : described.parts)
      names.push_back(fold(text.substr(0, std::min(text.find(" ("), text.find('[')))));
    if (names.size() == 2) names.insert(names.begin(), names[0] + names[1]);  // a variable above its height
    return names;
  }

  Weather::Values read_column(int column, const Measure& measure) {
    ColumnValues read = read_values(table_, column, options_);
    const std::string unit = read.units.empty() ? "" : read.units.front();
    const bool per_interval = &measure == &measures::irradiance && !unit.empty() &&
                              parse_unit(unit).dimension == parse_unit("Wh/m2").dimension;
    Samples samples = timeline_.arrange(read.values);
    try {
      const Conversion conversion(per_interval ? unit + "/h" : unit, measure, "");
      for (std::size_t index = 0; index < samples.size(); ++index)
        samples.values[index] = conversion(samples.values[index]) / (per_interval ? samples.hours(index) : 1);
    } catch (const InputError& error) {
      refuse({table_.sheet.file, 0, table_.title(column)},
             {"wrong-unit", error.faults().front().message, error.faults().front().fix});
    }
    // Without a unit, the size tells kelvins from degrees and pascals from hectopascals: the ranges do not overlap.
    for (double& value : samples.values) {
      if (unit.empty() && &measure == &measures::temperature && value > 150) value -= 273.15;
      if (unit.empty() && &measure == &measures::pressure && value < 2000) value *= value < 200 ? 1000 : 100;
      if (&measure == &measures::irradiance && value <= 0) value = 0;
    }
    // Open-Meteo's irradiance is the mean of the hour before. The last hour takes that of the first, the same time of
    // day.
    if (irradiance_lags_ && &measure == &measures::irradiance)
      std::rotate(samples.values.begin(), samples.values.begin() + 1, samples.values.end());
    return std::move(samples.values);
  }

  /// The first of the space-separated names that a column has; empty if none does.
  Weather::Values variable(std::string_view wanted, const Measure& measure) {
    for (const std::string_view name : split(wanted, ' ')) {
      for (int column = 0; column < std::ssize(table_.columns); ++column) {
        const std::vector<std::string> names = names_of(column);
        if (std::find(names.begin(), names.end(), name) != names.end()) return read_column(column, measure);
      }
    }
    return {};
  }

  void read_variables() {
    weather_.global =
        variable("ghi gh shortwaveradiation allskysfcswdwn globalirradiance globalhorizontalirradiance globalstrahlung",
                 measures::irradiance);
    weather_.beam_normal = variable("dni gbn directnormalirradiance allskysfcswdni", measures::irradiance);
    weather_.beam_horizontal = variable("bhi directradiation", measures::irradiance);
    weather_.diffuse = variable("dhi gdh diffuseradiation allskysfcswdiff diffusehorizontalirradiance diffusstrahlung",
                                measures::irradiance);
    weather_.in_plane = variable("gi poa poaglobal globaltiltedirradiance", measures::irradiance);
    for (const std::string_view part : {"gbi", "gdi", "gri"}) {
      const Weather::Values values = variable(part, measures::irradiance);
      weather_.in_plane.resize(std::max(weather_.in_plane.size(), values.size()));
      std::transform(values.begin(), values.end(), weather_.in_plane.begin(), weather_.in_plane.begin(), std::plus<>());
    }
    weather_.temperature = variable(
        "t2m temperature2m temperature2 tempair airtemperature drybulb temperature temp lufttemperatur temperatur",
        measures::temperature);
    weather_.pressure = variable("surfacepressure sp ps pressure luftdruck", measures::pressure);
    for (int column = 0; column < std::ssize(table_.columns); ++column) {
      for (const std::string& name : names_of(column)) {
        const std::optional<double> height = wind_height(name);
        if (!height) continue;
        if (!weather_.wind_speeds.contains(*height))
          weather_.wind_speeds[*height] = read_column(column, measures::speed);
        break;
      }
    }
  }

  Table table_;
  ReadOptions options_;
  RowTimes times_;
  Timeline timeline_;
  bool irradiance_lags_ = false;
  Weather weather_;
};

}  // namespace

std::optional<Zone> weather_zone(const Table& table) {
  const auto title = [&](std::string_view key) { return find_title(table.sheet, table.body.front(), key); };
  std::optional<double> hours;
  if (is_tmy3(table)) hours = parse_number(table.sheet.cell(0, 3));
  if (table.mentions("PVGIS")) hours = 0;
  if (table.mentions("Location ID")) hours = title("time zone");
  if (const auto seconds = title("utc_offset_seconds")) hours = *seconds / seconds_an_hour;
  // Its local solar time is the whole hour nearest to the longitude.
  if (table.mentions("NASA/POWER"))
    hours = table.mentions(" in UTC") ? 0 : std::round(title("longitude").value_or(0) / 15);
  return hours ? std::optional(Zone::fixed_hours(*hours)) : std::nullopt;
}

Weather read_weather(const std::string& path, const ReadOptions& options) {
  Sheet sheet = read_sheet(path, options.separator, options.sheet);
  if (std::optional<Rewritten> rewritten = rewrite_headless_weather(sheet)) sheet = std::move(rewritten->sheet);
  return WeatherReader(std::move(sheet), options).read();
}

}  // namespace gridwright
