#include "readers/series_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/schema/units.hpp"
#include "core/text.hpp"
#include "readers/columns/column_values.hpp"
#include "readers/formats/formats.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/standard_profile.hpp"
#include "readers/table/sheet_series.hpp"
#include "readers/time/timeline.hpp"
#include "readers/weather/titles.hpp"

namespace gridwright {
namespace {

/// Turns readings of a running total into the amount between each and the next.
void take_differences(Samples& samples) {
  if (samples.size() < 2)
    refuse({samples.file}, {"no-data", "A running total needs at least two readings.", "Remove cumulative."});
  for (std::size_t index = 0; index + 1 < samples.size(); ++index) {
    if (samples.values[index + 1] < samples.values[index]) {
      refuse({samples.file, samples.line(index + 1)},
             {"meter-reset", "The running total falls here.",
              "Split the file where the meter was changed, or remove cumulative."});
    }
    samples.values[index] = samples.values[index + 1] - samples.values[index];
  }
  samples.values.pop_back();
  samples.lines.pop_back();
  if (samples.is_stamped()) samples.edges.pop_back();
}

bool holds_amounts(const FileSeries& series) {
  const Unit unit = parse_unit(series.units.first());
  return unit.measures_as("kWh") || unit.measures_as("m3");
}

bool looks_cumulative(const FileSeries& series) {
  const std::vector<double>& values = series.samples.values;
  return values.size() >= 24 && values.back() > values.front() && std::is_sorted(values.begin(), values.end()) &&
         holds_amounts(series);
}

/// PVGIS stamps each hour with the minute of its satellite image.
void floor_to_hours(RowTimes& times) {
  for (RowTime& row : times.rows) row.wall -= second_of_day(row.wall) % seconds_an_hour;
  times.stamps = ReadOptions::Stamps::start;
}

/// Without this warning, stamps in an unknown format would be ignored as a column of notes.
void warn_of_unread_dates(const Table& table, std::vector<Diagnostic>& notes) {
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    const std::string_view text = table.cell(0, column);
    const bool is_text = table.columns[column].content == Table::Content::text &&
                         std::count_if(text.begin(), text.end(), is_digit) >= 4 &&
                         text.find_first_of(":/.-") != std::string_view::npos;
    if (!is_text && table.columns[column].content != Table::Content::time) continue;
    notes.push_back(
        locate(table.place(0),
               {"unread-stamps", fmt::format("{} is not a whole date, so the file is read a row a step.", quote(text)),
                "If it should be aligned in time, write stamps as 2024-03-31 14:00."}));
    return;
  }
}

void refuse_timing_options(const Table& table, const ReadOptions& options) {
  if (!options.stamps && !options.date_order && !options.file_zone) return;
  refuse({table.sheet.file}, {"not-applicable", "The file has no timestamps that could be read.",
                              "Remove zone, stamps and date_order, or check its dates."});
}

Samples row_by_row(const Table& table, std::vector<double> values) {
  Samples samples{.values = std::move(values), .file = table.sheet.file};
  for (std::size_t row = 0; row < table.body.size(); ++row) samples.lines.push_back(table.line(row));
  return samples;
}

/// Without stamps, a row that is left out moves all later ones.
void warn_of_rows_left_out(const Table& table, std::vector<Diagnostic>& notes) {
  for (const int row : table.doubtful_rows()) {
    const std::string text = table.sheet.text(row);
    notes.push_back(
        locate({table.sheet.file, table.sheet.line(row)},
               {"row-left-out", (text.empty() ? "This empty row" : quote(text)) + " is not counted as a step.",
                "If it is one, write - for its missing values."}));
  }
}

Timeline timeline_of(const ChosenSeries& chosen, const std::vector<double>& values, ReadOptions options) {
  if (options.cumulative) options.stamps = ReadOptions::Stamps::start;  // a reading is taken at an instant
  const std::optional<Zone> zone = weather_zone(*chosen.table);
  if (!zone) return build_timeline(*chosen.table, *chosen.times, values, options);
  RowTimes times = *chosen.times;
  times.zones = {*zone};
  if (chosen.table->mentions("PVGIS")) floor_to_hours(times);
  return build_timeline(*chosen.table, times, values, options);
}

FileSeries read_profile(const Table& table, const ReadOptions& options) {
  refuse_timing_options(table, options);
  const auto [column, name] = StandardProfile::choose(table, options.column);
  ColumnValues read = read_values(table, column, options);
  auto profile = std::make_shared<const StandardProfile>(table, name, read.values);
  read.notes.insert(read.notes.end(), table.sheet.notes.begin(), table.sheet.notes.end());
  return {.samples = row_by_row(table, std::move(read.values)),
          .units = std::move(read.units),
          .profile = std::move(profile),
          .format = "BDEW profile table",
          .column = name,
          .notes = std::move(read.notes)};
}

}  // namespace

SeriesFile::SeriesFile(const std::string& path, const ReadOptions& options)
    : series_(std::make_unique<SheetSeries>(as_plain_table(read_sheet(path, options.separator, options.sheet)))) {}

SeriesFile::~SeriesFile() = default;

std::vector<std::pair<std::string, std::string>> SeriesFile::columns(const ReadOptions& options) {
  if (!StandardProfile::is_layout_of(series_->first_table())) return series_->names(options);
  SeriesNames names;
  for (const std::string& name : StandardProfile::names(series_->first_table())) names.emplace_back(name, name);
  return names;
}

FileSeries SeriesFile::read(const ReadOptions& options) {
  if (StandardProfile::is_layout_of(series_->first_table())) return read_profile(series_->first_table(), options);
  const ChosenSeries chosen = series_->choose(options);
  const Table& table = *chosen.table;
  ColumnValues read = read_values(table, chosen.column, options);
  FileSeries series{.units = std::move(read.units), .format = table.sheet.format, .column = chosen.title};
  const auto note_all = [&](const std::vector<Diagnostic>& notes) {
    series.notes.insert(series.notes.end(), notes.begin(), notes.end());
  };
  for (const std::vector<Diagnostic>& notes : {table.sheet.notes, chosen.notes, read.notes}) note_all(notes);
  if (chosen.times) {
    const Timeline timeline = timeline_of(chosen, read.values, options);
    series.samples = timeline.arrange(read.values);
    series.zone = timeline.zone;
    series.stamped_at_end = timeline.stamped_at_end;
    note_all(timeline.notes);
  } else {
    refuse_timing_options(table, options);
    series.samples = row_by_row(table, std::move(read.values));
    warn_of_unread_dates(table, series.notes);
    warn_of_rows_left_out(table, series.notes);
  }
  if (options.cumulative) {
    take_differences(series.samples);
  } else if (looks_cumulative(series)) {
    series.notes.push_back(locate(table.place(0), {"cumulative", "The values never fall, like a meter's running total.",
                                                   "If they are one, set cumulative (--cumulative)."}));
  }
  return series;
}

FileSeries SeriesFile::inspect(const ReadOptions& options, const std::string& unit) {
  FileSeries series = read(options);
  if (!unit.empty()) {
    at({"unit"}, [&] { return parse_unit(unit); });
    series.units = {{unit}};
  }
  if (series.units.unknown) throw InputError({series.units.unknown->fault});
  const Samples& samples = series.samples;
  if (!samples.irregular) return series;
  const std::int64_t mean = samples.mean_seconds();
  const std::int64_t step = mean > seconds_a_day ? seconds_a_day : (mean > seconds_an_hour ? seconds_an_hour : 900);
  Sheet(samples.file).check_size(mean * samples.size() / step, 0, 0);
  Samples even = in_equal_steps(samples, step, options.cumulative || holds_amounts(series));
  if (even.size() > 0) series.samples = std::move(even);
  return series;
}

}  // namespace gridwright
