#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <set>

#include "core/schema/fields.hpp"
#include "core/schema/record.hpp"
#include "core/time/gaps.hpp"
#include "readers/series_file.hpp"

namespace gridwright {

/// `reading_fields` say how a file is read, and `placement_fields` how its samples are aligned with the time axis.
/// Series and weather share both.
std::vector<Field> reading_fields();
std::vector<Field> placement_fields();

std::optional<Fill> fill_of(const Record& record);
/// Adds what the record says to a placement.
void read_placement(const Record& record, Placement& placement);

/// The path of the file `name`, which is relative to the file `owner`.
std::string beside(const std::string& owner, const std::string& name);

/// A cache of the series that have been read from files. The points of a study share it across threads.
class SeriesCache {
 public:
  FileSeries get(const std::string& key, const std::function<FileSeries()>& read);

 private:
  std::mutex mutex_;
  std::map<std::string, FileSeries> series_;
  std::size_t values_ = 0;
};

/// The files of one scenario. Each is read once.
class DataFiles {
 public:
  /// `cache` may be null.
  DataFiles(std::string scenario, Zone zone, SeriesCache* cache)
      : scenario_(std::move(scenario)), zone_(std::move(zone)), cache_(cache) {}

  /// The scenario's time zone.
  [[nodiscard]] const Zone& zone() const { return zone_; }
  /// Resolves a file name relative to the file in which it was written.
  std::string path(const std::string& name, const Place& place);
  /// The name, size and modification time of each file that was asked for.
  [[nodiscard]] std::string versions() const;
  /// The options that `reading_fields` declare. Throws InputError.
  [[nodiscard]] ReadOptions options_of(const Record& record) const;
  /// Reads the record's `file` as one series. It may list several files, or have a * in its name. Throws InputError.
  FileSeries read(const Record& record);

 private:
  std::vector<std::string> matching(const std::string& name, const Place& place);
  FileSeries read_anew(const std::vector<std::string>& paths, const ReadOptions& options);

  std::string scenario_;
  Zone zone_;
  SeriesCache* cache_;
  SeriesCache own_cache_;  ///< Without another, since many assets may name the same column.
  std::set<std::string> used_;
  std::map<std::string, std::unique_ptr<SeriesFile>> files_;
};

}  // namespace gridwright
