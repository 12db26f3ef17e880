#include "readers/weather/weather_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "core/text.hpp"
#include "readers/formats/formats.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/table/blocks.hpp"
#include "readers/weather/titles.hpp"
#include "readers/weather/variables.hpp"

namespace gridwright {
namespace {

using Stamps = ReadOptions::Stamps;

std::optional<Site> site_above(const Sheet& sheet, int row) {
  const auto latitude = title_number(sheet, row, "latitude");
  const auto longitude = title_number(sheet, row, "longitude");
  return latitude && longitude ? std::optional(Site{*latitude, *longitude}) : std::nullopt;
}

/// Chooses the place nearest to the site, or else the first. If that place has several tables, it takes the longest.
Sheet choose_block(std::vector<TableBlock> blocks, const std::optional<Site>& site) {
  if (blocks.size() == 1) return std::move(blocks.front().sheet);
  std::vector<std::tuple<double, int, std::size_t>> ranks;
  std::map<std::pair<double, double>, std::size_t> first_block_at;
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Sheet& sheet = blocks[index].sheet;
    const Site own = site_above(sheet, std::min(sheet.rows(), 10)).value_or(Site{});
    auto distance = static_cast<double>(first_block_at.try_emplace({own.latitude, own.longitude}, index).first->second);
    if (site) {
      distance = std::hypot(own.latitude - site->latitude, std::remainder(own.longitude - site->longitude, 360) *
                                                               std::cos(site->latitude * std::numbers::pi / 180));
    }
    ranks.emplace_back(distance, -sheet.rows(), index);
  }
  const std::size_t chosen = std::get<2>(*std::min_element(ranks.begin(), ranks.end()));
  Sheet& sheet = blocks[chosen].sheet;
  if (first_block_at.size() == 1) {
    sheet.notes.push_back(locate({sheet.file}, {"several-blocks",
                                                fmt::format("The file holds {} tables, and only the longest is read: "
                                                            "number {}.",
                                                            blocks.size(), chosen + 1),
                                                "If you mean another, remove the rest."}));
  } else if (!site) {
    sheet.notes.push_back(locate({sheet.file}, {"several-places",
                                                fmt::format("The file holds the weather of {} places, and the first is "
                                                            "read.",
                                                            first_block_at.size()),
                                                "Set latitude and longitude (--latitude, --longitude) to take the "
                                                "nearest."}));
  }
  return std::move(sheet);
}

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
    const Timeline timeline = build_timeline(table_, times_, std::vector<double>(table_.body.size(), 1), options_);
    for (const std::vector<Diagnostic>& notes : {table_.sheet.notes, timeline.notes}) {
      for (const Diagnostic& note : notes) weather_.notes.push_back({note.code, note.message, note.fix});
    }
    weather_.timeline = timeline.intervals;
    read_variables(table_, timeline, options_, conventions_, weather_);
    if (weather_.variables().empty()) {
      refuse({table_.sheet.file}, {"unknown-format", "No column is known as a weather variable.",
                                   "Head them ghi, dni, dhi, temperature, wind_speed or pressure."});
    }
    return std::move(weather_);
  }

 private:
  [[nodiscard]] std::optional<double> title(std::string_view key) const { return title_number(table_, key); }

  void read_site() {
    if (const std::optional<Site> site = site_above(table_.sheet, table_.body.front()))
      place_at(site->latitude, site->longitude);
    weather_.elevation = title("elevation").value_or(0);
    for (const std::string_view key : {"irradiance time offset", "irradiance_time_offset"}) {
      if (const auto hours = title(key)) weather_.sun_offset = std::clamp(*hours, -24.0, 24.0) * seconds_an_hour;
    }
  }

  void place_at(double latitude, double longitude) {
    if (!(std::abs(latitude) <= 90 && std::abs(longitude) <= 180))
      refuse({table_.sheet.file}, {"out-of-range", "The file's latitude or longitude is not on Earth.", "Correct it."});
    weather_.site = Site{latitude, longitude};
  }

  void read_times(std::string format, bool typical) {
    weather_.format = std::move(format);
    times_ = read_row_times(table_, options_, typical);
    if (const std::optional<Zone> zone = weather_zone(table_)) {
      times_.zones = {*zone};
    } else if (!options_.file_zone && times_.zones.empty() && !times_.has_offsets() &&
               (weather_.format == "NSRDB" || weather_.format == "NASA POWER")) {
      weather_.notes.push_back(
          {"weather-clock",
           fmt::format("The file's titles do not give its time zone, so it is read in {}.", options_.zone.name()),
           "Set zone (--zone), or download the file again."});
    }
  }

  /// For instantaneous values. Each is assigned to the step that contains its stamp.
  void take_as_instants() {
    const std::int64_t step =
        times_.rows.size() > 1 ? std::clamp<std::int64_t>(times_.rows[1].wall - times_.rows[0].wall, 1, seconds_an_hour)
                               : seconds_an_hour;
    weather_.sun_offset =
        weather_.sun_offset.value_or(0) + static_cast<double>(second_of_day(times_.rows.front().wall) % step);
    for (RowTime& row : times_.rows) row.wall -= second_of_day(row.wall) % step;
    times_.stamps = Stamps::start;
  }

  /// Up to version 2 the NSRDB's wind is at 10 m, and from version 3 on at 2 m.
  void set_nsrdb_wind_height() {
    const std::optional<int> version = nsrdb_version(table_);
    if (!version || version == 1 || version == 2) return;
    conventions_.wind_height = 2;
    if (version == 0 && table_.mentions("wind speed")) {
      weather_.notes.push_back({"wind-height",
                                "The file states no version, so its wind is taken to be at 2 m, as in the NSRDB from "
                                "version 3 on.",
                                "Set wind_height to 10 m for an older file."});
    }
  }

  void settle_format() {
    const Sheet& sheet = table_.sheet;
    if (sheet.format == "EPW" || sheet.format == "DWD TRY") {
      read_times(sheet.format, true);
    } else if (const std::optional<int> station = tmy3_station_row(table_)) {
      const auto field = [&](int column) { return number_in(sheet, *station, column); };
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
      // The NSRDB leaves out 29 February unless it is asked for.
      const bool lacks_leap_day = times_.rows.size() % 8760 == 0 &&
                                  times_.rows.back().midnight - times_.rows.front().midnight == 365 * seconds_a_day;
      if (lacks_leap_day) read_times("NSRDB", true);
      take_as_instants();
      set_nsrdb_wind_height();
    } else if (title("utc_offset_seconds")) {
      read_times("Open-Meteo", false);
      times_.stamps = Stamps::start;
      conventions_.irradiance_lags = true;
    } else if (table_.mentions("NASA/POWER")) {
      read_times("NASA POWER", false);
    } else {
      read_times(sheet.format, false);
    }
  }

  Table table_;
  ReadOptions options_;
  RowTimes times_;
  WeatherConventions conventions_;
  Weather weather_;
};

}  // namespace

Weather read_weather(const std::string& path, const ReadOptions& options, const std::optional<Site>& site) {
  std::vector<TableBlock> blocks =
      split_into_blocks(as_plain_table(read_sheet(path, options.separator, options.sheet)));
  return WeatherReader(choose_block(std::move(blocks), site), options).read();
}

}  // namespace gridwright
