#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/samples.hpp"
#include "readers/options.hpp"

namespace gridwright {

class StandardProfile;
class Table;
struct RowTimes;

/// A column of a file, in the file's own unit, and how it was understood.
struct FileSeries {
  Samples samples;
  std::vector<std::string> units;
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
  /// Of each column of values: what to write as `column`, and its title.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> columns() const;

 private:
  std::unique_ptr<Table> table_;
  std::string default_column_;
  std::unique_ptr<RowTimes> times_;
  std::optional<DateOrder> times_order_;
};

/// One series from several in a row. Where they overlap they have to agree. Throws InputError.
FileSeries join_series(std::vector<FileSeries> parts);

}  // namespace gridwright
