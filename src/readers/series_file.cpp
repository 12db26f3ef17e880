#include "readers/series_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/standard_profile.hpp"
#include "readers/table/column_values.hpp"
#include "readers/time/timeline.hpp"
#include "readers/weather_file.hpp"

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

bool looks_cumulative(const FileSeries& series) {
  const std::vector<double>& values = series.samples.values;
  const bool is_energy =
      !series.units.empty() && parse_unit(series.units.front()).dimension == parse_unit("kWh").dimension;
  return is_energy && values.size() >= 24 && values.back() > values.front() &&
         std::is_sorted(values.begin(), values.end());
}

/// PVGIS stamps each hour with the minute of its satellite image.
void floor_to_hours(RowTimes& times) {
  for (RowTime& row : times.rows) row.wall -= second_of_day(row.wall) % seconds_an_hour;
  times.stamps = ReadOptions::Stamps::start;
}

/// Stamps in a spelling that is not known would otherwise pass for a column of notes.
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

void append(Samples& whole, const Samples& part) {
  if (part.is_stamped() != whole.is_stamped())
    refuse({part.file}, {"conflict", "Only some of the joined files have timestamps.", "Join files of one kind."});
  const auto add = [&](double value, Instant end) {
    if (whole.size() == most::rows)
      refuse({part.file}, {"past-limit", fmt::format("The joined series is past the limit of {} rows.", most::rows),
                           "Join fewer files."});
    whole.values.push_back(value);
    if (whole.is_stamped()) whole.edges.push_back(end);
  };
  while (whole.is_stamped() && whole.edges.back() < part.edges.front())
    add(missing, std::min(whole.edges.back() + part.seconds(0), part.edges.front()));
  for (std::size_t index = 0; index < part.size(); ++index) {
    if (!part.is_stamped() || part.edges[index] >= whole.edges.back()) {
      add(part.values[index], part.is_stamped() ? part.edges[index + 1] : 0);
      continue;
    }
    const std::size_t known = whole.index_at(part.edges[index]);
    const bool same_interval =
        whole.edges[known] == part.edges[index] && whole.edges[known + 1] == part.edges[index + 1];
    if (same_interval && std::isnan(whole.values[known])) whole.values[known] = part.values[index];
    if (same_interval && (whole.values[known] == part.values[index] || std::isnan(part.values[index]))) continue;
    refuse({part.file, part.line(index)},
           {"conflict",
            fmt::format("Another of the joined files has a different value for {}.", Zone().iso(part.edges[index])),
            "Remove the overlap from one of them."});
  }
}

}  // namespace

SeriesFile::SeriesFile(const std::string& path, const ReadOptions& options) {
  Sheet sheet = read_sheet(path, options.separator, options.sheet);
  for (const auto rewrite : {rewrite_omie, rewrite_river_gauge, rewrite_headless_weather, rewrite_day_rows}) {
    if (std::optional<Rewritten> rewritten = rewrite(sheet)) {
      sheet = std::move(rewritten->sheet);
      default_column_ = std::move(rewritten->default_column);
      break;
    }
  }
  table_ = std::make_unique<Table>(std::move(sheet));
}

SeriesFile::~SeriesFile() = default;

std::vector<std::pair<std::string, std::string>> SeriesFile::columns() const {
  std::map<std::string, int> namesakes;
  for (const Table::Column& column : table_->columns) ++namesakes[column.name];
  std::vector<std::pair<std::string, std::string>> found;
  for (int index = 0; index < std::ssize(table_->columns); ++index) {
    const Table::Column& column = table_->columns[index];
    if (column.content != Table::Content::number || column.tells_time) continue;
    const bool is_named = !column.name.empty() && namesakes[column.name] == 1;
    found.emplace_back(is_named ? column.name : std::to_string(index + 1), table_->title(index));
  }
  return found;
}

FileSeries SeriesFile::read(const ReadOptions& options) {
  const Table& table = *table_;
  const int column = table.find_column(options.column.empty() ? default_column_ : options.column);
  ColumnValues read = read_values(table, column, options);
  FileSeries series{.units = std::move(read.units),
                    .format = table.sheet.format,
                    .column = table.title(column),
                    .notes = std::move(read.notes)};
  if (StandardProfile::is_layout_of(table)) {
    series.profile = std::make_shared<const StandardProfile>(table, column, read.values);
    series.format = "BDEW profile table";
  }
  if (series.profile || table.clock.kind == Table::Clock::Kind::none) {
    if (options.stamps || options.date_order || options.file_zone) {
      refuse({table.sheet.file}, {"not-applicable", "The file has no timestamps that could be read.",
                                  "Remove zone, stamps and date_order, or check its dates."});
    }
    series.samples = {.values = std::move(read.values), .file = table.sheet.file};
    for (std::size_t row = 0; row < table.body.size(); ++row) series.samples.lines.push_back(table.place(row).line);
    warn_of_unread_dates(table, series.notes);
    // Without stamps, a row that is left out moves all later ones.
    for (const int row : table.doubtful_rows()) {
      const std::string text = table.sheet.text(row);
      series.notes.push_back(
          locate({table.sheet.file, table.sheet.line(row)},
                 {"row-left-out", (text.empty() ? "This empty row" : quote(text)) + " is not counted as a step.",
                  "If it is one, write - for its missing values."}));
    }
  } else {
    if (!times_ || times_order_ != options.date_order) {
      times_ = std::make_unique<RowTimes>(read_row_times(table, options));
      times_order_ = options.date_order;
      if (const std::optional<Zone> zone = weather_zone(table)) times_->zones = {*zone};
      if (table.mentions("PVGIS")) floor_to_hours(*times_);
    }
    ReadOptions timing = options;
    if (options.cumulative) timing.stamps = ReadOptions::Stamps::start;  // a reading is taken at an instant
    const Timeline timeline = build_timeline(table, *times_, read.values, timing);
    series.samples = timeline.arrange(read.values);
    series.zone = timeline.zone;
    series.stamped_at_end = timeline.stamped_at_end;
    series.notes.insert(series.notes.end(), timeline.notes.begin(), timeline.notes.end());
  }
  if (options.cumulative) {
    take_differences(series.samples);
  } else if (looks_cumulative(series)) {
    series.notes.push_back(locate(table.place(0), {"cumulative", "The values never fall, like a meter's running total.",
                                                   "If they are one, set cumulative (--cumulative)."}));
  }
  return series;
}

FileSeries join_series(std::vector<FileSeries> parts) {
  std::stable_sort(parts.begin(), parts.end(), [](const FileSeries& one, const FileSeries& other) {
    const auto start = [](const FileSeries& part) {
      return part.samples.is_stamped() ? part.samples.edges.front() : 0;
    };
    return start(one) < start(other);
  });
  FileSeries whole = std::move(parts.front());
  for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
    if (part->units != whole.units || part->profile || part->samples.typical) {
      refuse({part->samples.file}, {"conflict", "The joined files differ in their unit, or one is not tied to dates.",
                                    "Join files of one kind."});
    }
    append(whole.samples, part->samples);
    whole.notes.insert(whole.notes.end(), part->notes.begin(), part->notes.end());
    whole.samples.file.clear();  // a gap is then reported at the scenario's field
    whole.samples.lines.clear();
  }
  return whole;
}

}  // namespace gridwright
