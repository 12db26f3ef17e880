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

/// The keys that say how a file is read, and those that say how samples are laid on the axis. Series and weather share
/// them.
std::vector<Field> reading_fields();
std::vector<Field> placement_fields();

std::optional<Fill> fill_of(const Record& record);
/// Adds what the record says to a placement.
void read_placement(const Record& record, Placement& placement);

/// The path of the file `name`, which is relative to the file `owner`.
std::string beside(const std::string& owner, const std::string& name);

/// The series that the points of a study have read, which they share.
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

  /// The scenario's.
  [[nodiscard]] const Zone& zone() const { return zone_; }
  /// The path of a file that is named at a place.
  std::string path(const std::string& name, const Place& place);
  /// The names, sizes and times of change of all files that were asked for.
  [[nodiscard]] std::string versions() const;
  /// Throws InputError.
  [[nodiscard]] ReadOptions options_of(const Record& record) const;
  /// The record's `file`, which may be several or have a * in its name, as one series. Throws InputError.
  FileSeries read(const Record& record);

 private:
  std::vector<std::string> matching(const std::string& name, const Place& place);
  FileSeries read_anew(const std::vector<std::string>& paths, const ReadOptions& options);

  std::string scenario_;
  Zone zone_;
  SeriesCache* cache_;
  std::set<std::string> used_;
  std::map<std::string, std::unique_ptr<SeriesFile>> files_;
};

}  // namespace gridwright
