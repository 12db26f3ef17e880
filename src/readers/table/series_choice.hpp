#pragma once

#include <memory>
#include <string>
#include <vector>

#include "readers/options.hpp"
#include "readers/table/labels.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {

/// One series of a file: a column of a table that has only that series' rows.
struct ChosenSeries {
  std::shared_ptr<const Table> table;
  int column = 0;
  std::shared_ptr<const RowTimes> times;  ///< Null if it has no stamps.
  std::string title;
  std::vector<Diagnostic> notes;
};

/// What to write as `column` for a series, and its title.
using SeriesNames = std::vector<std::pair<std::string, std::string>>;

/// The series of one table, which differ in their column or in their rows' labels. Everything here throws InputError.
class TableSeries {
 public:
  explicit TableSeries(Sheet sheet) : table_(std::make_shared<const Table>(std::move(sheet))) {}

  [[nodiscard]] const Table& table() const { return *table_; }
  /// How closely a header or a label fits.
  Match match(const std::string& term);
  /// Each term names a column or a label.
  ChosenSeries choose(const std::vector<std::string>& terms, const ReadOptions& options);
  SeriesNames names(const ReadOptions& options);

 private:
  const Labels& labels();
  std::shared_ptr<const RowTimes> times(const ReadOptions& options);
  [[nodiscard]] std::vector<int> all_rows() const;
  /// Empty if the rows hold one series.
  std::vector<std::string> series_in(const std::vector<int>& rows, const ReadOptions& options);
  /// Replaces names such as "Offtake Day" and "Offtake Night" by their first word, if their rows are one series.
  void join_alternating(std::vector<std::string>& names, const std::vector<int>& rows, const ReadOptions& options);
  /// The names to offer for those series. With `columns`, there is a name for each of those in each series.
  std::vector<std::string> labelled_series(const std::vector<int>& rows, const std::vector<int>& columns,
                                           const ReadOptions& options);

  std::shared_ptr<const Table> table_;
  std::optional<Labels> labels_;
  std::shared_ptr<const RowTimes> times_;
  std::optional<DateOrder> times_order_;
};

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
