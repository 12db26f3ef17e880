#include "readers/columns/column_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"

namespace gridwright {
namespace {

class ValueReader {
 public:
  ValueReader(const Table& table, int column, const ReadOptions& options)
      : table_(table), column_(column), options_(options) {}

  ColumnValues read() {
    read_cells();
    const char decimal = options_.decimal != 0 ? options_.decimal : find_decimal();
    int sentinels = 0;
    result_.values.reserve(cells_.size());
    for (std::size_t row = 0; row < cells_.size(); ++row) {
      const std::optional<double> value = decimal == '.' ? cells_[row].with_point : cells_[row].with_comma;
      if (!value) {
        refuse(table_.place(row), {"not-a-number",
                                   fmt::format("{} is not a number with a decimal {}, which the column has elsewhere.",
                                               quote(table_.cell(row, column_)), decimal == '.' ? "point" : "comma"),
                                   "Use one decimal mark throughout, or set decimal (--decimal)."});
      }
      const bool is_sentinel = *value == -999 || *value == -9999 || *value == -99999;
      if (is_sentinel && sentinels++ == 0)
        note(row, {"missing-mark", fmt::format("{} is taken to mark a missing value.", *value)});
      result_.values.push_back(is_sentinel ? missing : *value);
    }
    result_.units = find_units(table_, column_, typed_unit_);
    return std::move(result_);
  }

 private:
  void note(std::size_t row, const Problem& problem) { result_.notes.push_back(locate(table_.place(row), problem)); }

  void read_cells() {
    cells_.reserve(table_.body.size());
    for (std::size_t row = 0; row < table_.body.size(); ++row) {
      const std::string_view text = table_.cell(row, column_);
      const bool is_marked =
          std::find(options_.missing.begin(), options_.missing.end(), text) != options_.missing.end();
      std::optional<NumberCell> cell = is_marked ? std::nullopt : parse_number_cell(text);
      if (!cell && (is_marked || is_missing_mark(text))) cell = NumberCell{missing, missing};
      if (!cell && text == uncalculated_cell) refuse_uncalculated(table_.place(row));
      if (!cell) {
        refuse(table_.place(row),
               {"not-a-number", fmt::format("{} in {} is not a number.", quote(text), quote(table_.title(column_))),
                "Correct it, or list it under missing (--missing) if it marks a missing value."});
      }
      if (!cell->unit.empty() && typed_unit_.empty()) typed_unit_ = cell->unit;
      if (!cell->unit.empty() && cell->unit != typed_unit_) {
        refuse(table_.place(row),
               {"wrong-unit", fmt::format("{} is not in {}, as the rows before are.", quote(text), typed_unit_),
                "Use one unit in a column."});
      }
      cells_.push_back(*cell);
    }
  }

  /// The decimal mark that the table's other numbers prove. It is 0 unless they all agree.
  [[nodiscard]] char decimal_elsewhere() const {
    char proven = 0;
    const auto consider = [&](std::string_view text) {
      const std::optional<NumberCell> cell = parse_number_cell(text);
      if (cell && cell->proves() != 0) proven = proven == 0 || proven == cell->proves() ? cell->proves() : '?';
    };
    for (int other = 0; other < std::ssize(table_.columns); ++other) {
      if (other == column_ || !table_.columns[other].holds_values()) continue;
      for (std::size_t row = 0; row < table_.body.size() && proven == 0; ++row) consider(table_.cell(row, other));
    }
    for (const int row : table_.margin) {
      if (proven == 0) consider(table_.sheet.cell(row, column_));
    }
    return proven == '?' ? '\0' : proven;
  }

  /// "7.752" can be 7752 or just under 8. The column's other numbers decide, then the table's, then the file's
  /// conventions.
  char find_decimal() {
    const auto proof =
        std::find_if(cells_.begin(), cells_.end(), [](const NumberCell& cell) { return cell.proves() != 0; });
    if (proof != cells_.end()) return proof->proves();
    const auto unclear = std::find_if(cells_.begin(), cells_.end(), [](const NumberCell& cell) {
      return cell.is_ambiguous() && !std::isnan(cell.with_point.value_or(0));
    });
    if (unclear == cells_.end()) return '.';
    const auto row = static_cast<std::size_t>(unclear - cells_.begin());
    const std::string_view text = table_.cell(row, column_);
    const char mark = contains(text, ".") ? '.' : ',';
    const char separator = table_.sheet.separator;
    if (mark == '.' && (separator == ',' || table_.sheet.format == "JSON")) return '.';
    if (const char proven = decimal_elsewhere()) return proven;
    const bool dotted_dates =
        table_.clock.kind == Table::Clock::Kind::moment &&
        std::count(table_.cell(0, table_.clock.date).begin(), table_.cell(0, table_.clock.date).end(), '.') >= 2;
    // Beside whole numbers in the hundreds, a mark before three digits looks like one for thousands.
    const bool beside_hundreds = std::any_of(cells_.begin(), cells_.end(), [](const NumberCell& cell) {
      return cell.with_point == cell.with_comma && std::abs(cell.with_point.value_or(0)) >= 100;
    });
    const bool fits_style = mark == '.' ? !dotted_dates : separator == ';';
    const std::string message =
        fmt::format("{} could have a decimal {} or a thousands mark", quote(text), mark == '.' ? "point" : "comma");
    const std::string fix = "Set decimal (--decimal) to point or comma.";
    if (!fits_style || beside_hundreds)
      refuse(table_.place(row), {"ambiguous", message + ", and no other number in the file tells which.", fix});
    if (separator == ';') note(row, {"decimal-assumed", message + ". It is read as a decimal.", fix});
    return mark;
  }

  const Table& table_;
  int column_;
  const ReadOptions& options_;
  std::vector<NumberCell> cells_;
  std::string_view typed_unit_;
  ColumnValues result_;
};

}  // namespace

ColumnValues read_values(const Table& table, int column, const ReadOptions& options) {
  return ValueReader(table, column, options).read();
}

}  // namespace gridwright
