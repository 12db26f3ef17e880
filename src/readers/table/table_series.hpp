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

/// For each series, the value of `column` that selects it, and its title.
using SeriesNames = std::vector<std::pair<std::string, std::string>>;

/// Stands between the parts of such a name.
inline constexpr std::string_view term_separator = " / ";
inline constexpr std::size_t most_listed = 2000;

/// Throws an InputError that asks the user to choose among these series.
[[noreturn]] void refuse_several(const Place& place, const std::string& message, std::vector<std::string> names);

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
  /// What the terms of a name ask for.
  struct Query {
    std::vector<int> rows;
    std::string header;  ///< Empty if no term names a column.
    std::vector<std::string> label_terms;
    std::vector<std::string> labels;  ///< Those that the terms fit.
  };

  Query interpret(const std::vector<std::string>& terms);
  const Labels& labels();
  std::shared_ptr<const RowTimes> times(const ReadOptions& options);
  [[nodiscard]] std::vector<int> all_rows() const;
  /// Empty if the rows hold one series.
  std::vector<std::string> series_in(const std::vector<int>& rows, const ReadOptions& options);
  /// Replaces names such as "Offtake Day" and "Offtake Night" by their first word, if their rows are one series.
  void join_alternating(std::vector<std::string>& names, const std::vector<int>& rows, const ReadOptions& options);
  /// The full names of the series that match a query, to suggest to the user.
  std::vector<std::string> labelled_series(const Query& query, const ReadOptions& options);

  std::shared_ptr<const Table> table_;
  std::optional<Labels> labels_;
  std::shared_ptr<const RowTimes> times_;
  std::optional<DateOrder> times_order_;
};

}  // namespace gridwright
