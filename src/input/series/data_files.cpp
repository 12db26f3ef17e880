#include "input/series/data_files.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <filesystem>

#include "core/io/files.hpp"
#include "core/io/reach.hpp"
#include "core/text.hpp"
#include "input/yaml/overrides.hpp"

namespace gridwright {
namespace {

constexpr std::array<std::string_view, 4> fill_names{"linear", "previous", "day", "week"};
constexpr std::array<std::string_view, 4> option_keys{"stamps", "date_order", "decimal", "separator"};

}  // namespace

std::vector<Field> reading_fields() {
  const auto choice = [](std::string_view key, std::string_view meaning) {
    return Field{.name = key, .kind = Kind::word, .words = option_words(key), .needs = {"file"}, .meaning = meaning};
  };
  return {
      {.name = "zone",
       .kind = Kind::text,
       .needs = {"file"},
       .meaning = "Of stamps without an offset. By default the one that the file names, or else the scenario's."},
      choice("stamps",
             "Which end of its interval a stamp marks. This and the next four are needed only where the file is "
             "ambiguous."),
      choice("date_order", "How to read 01/02/2024."),
      choice("decimal", "The decimal mark."),
      choice("separator", "What stands between fields."),
      {.name = "sheet", .kind = Kind::text, .needs = {"file"}, .meaning = "The name of a workbook's sheet."},
      {.name = "missing", .kind = Kind::texts, .needs = {"file"}, .meaning = "Further marks of a missing value."},
  };
}

std::vector<Field> placement_fields() {
  const std::vector<std::string_view> sampled{"file", "values", "series"};
  return {
      {.name = "fill",
       .words = {fill_names.begin(), fill_names.end()},
       .needs = sampled,
       .meaning = "Fills gaps: with a number in the file's unit, linearly, with the value before, or from a day or a "
                  "week before."},
      {.name = "repeat",
       .kind = Kind::flag,
       .fallback = "false",
       .words = {"period"},
       .needs = sampled,
       .excludes = {"calendar"},
       .meaning = "Loops a series that is shorter than the horizon. With `period`, it starts again in each period."},
      {.name = "calendar",
       .kind = Kind::word,
       .words = {"dates", "weekdays"},
       .needs = {"file", "series"},
       .meaning = "Lays another year onto the horizon: date on date, or on the nearest day with the same weekday."},
      {.name = "year",
       .kind = Kind::whole,
       .range = {1, 9999},
       .needs = {"calendar"},
       .meaning = "Which year of the file to take. By default its first, and the later ones in turn."},
  };
}

std::optional<Fill> fill_of(const Record& record) {
  if (!record.has("fill")) return std::nullopt;
  if (record.text("fill").empty()) return Fill{Fill::Method::constant, record.number("fill")};
  return Fill{static_cast<Fill::Method>(1 + index_of(fill_names, record.text("fill")))};
}

void read_placement(const Record& record, Placement& placement) {
  placement.restarts = placement.restarts || record.text("repeat") == "period";
  placement.repeat = placement.repeat || placement.restarts || record.flag("repeat");
  if (record.has("calendar"))
    placement.calendar =
        record.text("calendar") == "dates" ? Placement::Calendar::dates : Placement::Calendar::weekdays;
  if (record.number("year") > 0) placement.year = static_cast<int>(record.number("year"));
}

std::string beside(const std::string& owner, const std::string& name) {
  return (std::filesystem::path(owner).parent_path() / replace_all(name, "\\", "/")).string();
}

FileSeries SeriesCache::get(const std::string& key, const std::function<FileSeries()>& read) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = series_.find(key); found != series_.end()) return found->second;
  FileSeries series = read();
  values_ += series.samples.size();
  if (values_ <= most::series_values) series_.emplace(key, series);
  return series;
}

std::string DataFiles::path(const std::string& name, const Place& place) {
  return *used_.insert(beside(place.file == override_source ? scenario_ : place.file, name)).first;
}

std::string DataFiles::versions() const {
  std::string text;
  for (const std::string& file : used_) text += fmt::format("{} {}\n", file, reach::version_of(file));
  return text;
}

ReadOptions DataFiles::options_of(const Record& record) const {
  ReadOptions options{.zone = zone_, .sheet = record.text("sheet"), .missing = record["missing"].words()};
  if (record.has("zone")) options.file_zone = Zone(trim(record.text("zone")));
  for (const std::string_view key : option_keys) {
    if (!record.text(key).empty()) options.set(key, record.text(key));
  }
  return options;
}

std::vector<std::string> DataFiles::matching(const std::string& name, const Place& place) {
  const std::filesystem::path wanted = path(name, place);
  if (!contains(wanted.filename().string(), "*")) return {wanted};
  std::vector<std::string> found;
  for (const std::string& entry : files_beside(wanted)) {
    if (::fnmatch(wanted.filename().c_str(), entry.c_str(), FNM_PERIOD) == 0)
      found.push_back(wanted.parent_path() / entry);
  }
  if (found.empty())
    refuse({}, {"unreadable-file", fmt::format("No file matches '{}'.", wanted.string()),
                "Check the path; it is relative to the scenario."});
  std::sort(found.begin(), found.end());
  used_.insert(found.begin(), found.end());
  return found;
}

FileSeries DataFiles::read(const Record& record) {
  ReadOptions options = options_of(record);
  options.column = record.text("column");
  options.cumulative = record.flag("cumulative");
  std::vector<std::string> paths;
  for (const Record& name : record["file"].children) {
    for (std::string& found : matching(name.word, name.place)) paths.push_back(std::move(found));
  }
  std::string key = fmt::format("{}\n{}\n{}\n{}", join(paths, "\n"), options.column, options.cumulative, zone_.name());
  for (const Field& field : reading_fields())
    key += fmt::format("\n{}\t{}", record.text(field.name), join(record[field.name].words(), "\t"));
  return (cache_ != nullptr ? *cache_ : own_cache_).get(key, [&] { return read_anew(paths, options); });
}

FileSeries DataFiles::read_anew(const std::vector<std::string>& paths, const ReadOptions& options) {
  std::vector<FileSeries> parts;
  for (const std::string& found : paths) {
    std::unique_ptr<SeriesFile>& file =
        files_[fmt::format("{}\n{}\n{}", found, options.sheet, static_cast<int>(options.separator))];
    if (!file) file = std::make_unique<SeriesFile>(found, options);
    parts.push_back(file->read(options));
  }
  return join_series(std::move(parts));
}

}  // namespace gridwright
