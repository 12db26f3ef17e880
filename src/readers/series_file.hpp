#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/time/samples.hpp"
#include "readers/columns/column_units.hpp"
#include "readers/options.hpp"

namespace gridwright {

class StandardProfile;
class SheetSeries;

/// One column of a file in the file's own unit, with notes on how it was interpreted.
struct FileSeries {
  Samples samples;
  ColumnUnits units;
  std::shared_ptr<const StandardProfile> profile;  ///< Set if the samples are a table of typical days.
  std::string format;
  std::string column;
  std::string zone;
  bool stamped_at_end = false;
  std::vector<Diagnostic> notes;
};

/// A data file of any layout. It is read once, however many columns are taken from it.
class SeriesFile {
 public:
  /// Only the options `separator` and `sheet` are used here. Throws InputError.
  SeriesFile(const std::string& path, const ReadOptions& options);
  SeriesFile(const SeriesFile&) = delete;
  SeriesFile& operator=(const SeriesFile&) = delete;
  ~SeriesFile();

  /// Throws InputError.
  FileSeries read(const ReadOptions& options);
  /// Like `read`, but for display: the result has equal steps, and is in `unit` if that is not empty. Throws
  /// InputError, also if the file's unit is not known.
  FileSeries inspect(const ReadOptions& options, const std::string& unit);
  /// For each series, the value of `column` that selects it, and its title.
  std::vector<std::pair<std::string, std::string>> columns(const ReadOptions& options);

 private:
  std::unique_ptr<SheetSeries> series_;
};

/// Joins consecutive parts into one series. Where they overlap they have to agree. Throws InputError.
FileSeries join_series(std::vector<FileSeries> parts);

}  // namespace gridwright
