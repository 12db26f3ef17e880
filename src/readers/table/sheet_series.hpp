#pragma once

#include "readers/table/table_series.hpp"

namespace gridwright {

/// The series of a sheet, in all of its blocks. Everything here throws InputError.
class SheetSeries {
 public:
  explicit SheetSeries(Sheet sheet);

  [[nodiscard]] const Table& first_table() const { return blocks_.front().series.table(); }
  /// By `options.column`, which names a block, a label or a column, or several of them with " / " between.
  ChosenSeries choose(const ReadOptions& options);
  SeriesNames names(const ReadOptions& options);

 private:
  struct NamedBlock {
    std::string title;
    std::string number;  ///< "block 2"
    TableSeries series;

    [[nodiscard]] Match match(const std::string& term) const;
  };

  std::vector<std::string> terms_of(const std::string& wanted);

  std::vector<NamedBlock> blocks_;
};

}  // namespace gridwright
