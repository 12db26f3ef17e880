#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/time/samples.hpp"
#include "readers/options.hpp"
#include "readers/table/column_units.hpp"

namespace gridwright {

class StandardProfile;
class SheetSeries;

/// A column of a file, in the file's own unit, and how it was understood.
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
  /// Of the options, `separator` and `sheet` count here. Throws InputError.
  SeriesFile(const std::string& path, const ReadOptions& options);
  SeriesFile(const SeriesFile&) = delete;
  SeriesFile& operator=(const SeriesFile&) = delete;
  ~SeriesFile();

  /// Throws InputError.
  FileSeries read(const ReadOptions& options);
  /// The same for people to look at: in `unit` if that is not empty, and in equal steps. Throws InputError, also if
  /// the file's unit is not known.
  FileSeries inspect(const ReadOptions& options, const std::string& unit);
  /// Of each series: what to write as `column`, and its title.
  std::vector<std::pair<std::string, std::string>> columns(const ReadOptions& options);

 private:
  std::unique_ptr<SheetSeries> series_;
};

/// One series from several in a row. Where they overlap they have to agree. Throws InputError.
FileSeries join_series(std::vector<FileSeries> parts);

}  // namespace gridwright
