#include "readers/columns/column_units.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/schema/units.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/columns/unit_words.hpp"
#include "readers/table/table.hpp"

namespace gridwright {
namespace {

/// Among other text in the rows, a short code such as C or PA is a mark of quality or a state, and not a unit.
bool is_clear(const StatedUnits& units) {
  return !units.known.empty() &&
         (units.known.front().size() > 2 || units.known.front().find_first_of("Ww%3") != std::string::npos);
}

class UnitFinder {
 public:
  UnitFinder(const Table& table, int column)
      : table_(table), column_(column), values_(table.value_columns()), place_(table.header_place()) {}

  ColumnUnits find(std::string_view typed_unit) {
    if (table_.columns[column_].name.ends_with("[default]")) return {.is_default = true};
    units_.known = read_unit_cell(typed_unit).known;
    for (const auto look : {&UnitFinder::in_header, &UnitFinder::in_unit_column, &UnitFinder::in_labels,
                            &UnitFinder::in_titles, &UnitFinder::in_title_brackets}) {
      if (!units_.is_settled()) (this->*look)();
    }
    const std::string& unknown = units_.unknown.empty() ? doubtful_ : units_.unknown;
    if (!units_.known.empty() || unknown.empty()) return {std::move(units_.known)};
    const Problem problem{
        "unknown-unit",
        fmt::format("The file gives {} in {}, which is not a known unit.", quote(table_.title(column_)),
                    quote(unknown)),
        "Choose another column, or set unit (--unit) to read the numbers in a known one. In a scenario, scale can "
        "convert them."};
    return {.unknown = UnknownUnit{unknown, locate(place_, problem)}};
  }

 private:
  void in_header() {
    for (const std::string& part : table_.columns[column_].parts) {
      if (units_.is_settled()) return;
      units_ = units_in_header(part);
      if (!units_.doubtful.empty()) doubtful_ = units_.doubtful;
    }
  }

  /// A column of units applies to the values just before it, or else to the next ones after it.
  [[nodiscard]] bool applies_to_column(int unit_column) const {
    if (values_.size() == 1 && values_.front() == column_) return true;
    if (unit_column > 0 && table_.columns[unit_column - 1].holds_values()) return unit_column == column_ + 1;
    auto next = std::upper_bound(values_.begin(), values_.end(), unit_column);
    if (next == values_.end()) return !values_.empty() && values_.back() == column_;
    while (*next < column_ && next + 1 != values_.end() && next[1] == *next + 1) ++next;
    return *next == column_;
  }

  /// The unit that all rows have in another column, by one way of reading its cells.
  template <class Read>
  StatedUnits shared_by_rows(int other, Read read) {
    StatedUnits found;
    std::string_view last;
    for (std::size_t row = 0; row < table_.body.size(); ++row) {
      const std::string_view text = table_.cell(row, other);
      if (text == last || is_missing_mark(text)) continue;
      const StatedUnits own = read(text);
      if (last.empty()) {
        if (!own.is_settled()) return {};
        found = own;
        place_ = table_.place(row);
      } else if (lower(join(own.known, ",") + own.unknown) != lower(join(found.known, ",") + found.unknown)) {
        refuse(table_.place(row),
               {"wrong-unit", fmt::format("The unit changes from {} to {}.", quote(last), quote(text)),
                "Use one unit in a column."});
      }
      last = text;
    }
    return found;
  }

  void in_unit_column() {
    const auto is_headed = [](const Table::Column& column) { return is_word_for_unit(column.name); };
    const bool has_header = std::any_of(table_.columns.begin(), table_.columns.end(), is_headed);
    const auto read = [&](std::string_view text) {
      const StatedUnits units = read_unit_cell(text);
      return has_header || is_clear(units) ? units : StatedUnits();
    };
    for (int other = 0; other < std::ssize(table_.columns) && !units_.is_settled(); ++other) {
      const Table::Column& column = table_.columns[other];
      if (column.content == Table::Content::text && is_headed(column) == has_header && applies_to_column(other))
        units_ = shared_by_rows(other, read);
    }
  }

  /// Looks in row labels such as "Active Import Interval (kWh)".
  void in_labels() {
    if (values_.size() > 1) return;
    const auto read = [](std::string_view text) {
      const StatedUnits units = units_in_brackets(text);
      return is_clear(units) || !units.unknown.empty() ? units : StatedUnits();
    };
    for (int other = 0; other < std::ssize(table_.columns) && !units_.is_settled(); ++other) {
      if (table_.columns[other].content == Table::Content::text) units_ = shared_by_rows(other, read);
    }
  }

  /// A cell "Unit" heads a row with a unit for each column, or has the unit beside or below it.
  [[nodiscard]] StatedUnits beside_word_for_unit(int row) const {
    const Sheet& sheet = table_.sheet;
    for (int column = 0; column < sheet.width(row); ++column) {
      if (!is_word_for_unit(sheet.cell(row, column))) continue;
      if (column == 0 && sheet.width(row) <= 2) return read_unit_cell(sheet.cell(row, 1));
      const bool has_titles_below = std::binary_search(table_.margin.begin(), table_.margin.end(), row + 1);
      StatedUnits below = read_unit_cell(has_titles_below ? sheet.cell(row + 1, column) : "");
      if (!below.known.empty()) return below;
      StatedUnits beside = read_unit_cell(sheet.cell(row, column == 0 ? column_ : column + 1));
      return !beside.known.empty() || column == 0 ? beside : below;
    }
    return {};
  }

  void in_titles() {
    const std::string& name = table_.columns[column_].name;
    StatedUnits all;
    for (const int row : table_.margin) {
      const std::string text = table_.sheet.text(row);
      // A legend such as "P: PV system power (W)" is about one column.
      if (!name.empty() && (text.starts_with(name + ":") || text.starts_with(name + " "))) {
        units_ = units_in_brackets(std::string_view(text).substr(name.size()));
        if (units_.is_settled()) return;
        continue;
      }
      StatedUnits own = beside_word_for_unit(row);
      if (!own.is_settled()) own = units_in_sentence(text);
      all.known.insert(all.known.end(), own.known.begin(), own.known.end());
      if (own.unknown.empty() || is_digit(own.unknown.front())) continue;  // "Unit: 4B" is an address
      all.unknown = own.unknown;
      place_.line = table_.sheet.line(row);
    }
    take_if_unanimous(all);
  }

  /// Looks in titles such as "Consumption (kWh)". A title with a number, such as "System size (kW): 4", is about that
  /// number.
  void in_title_brackets() {
    if (values_.size() > 1) return;
    StatedUnits all;
    for (const int row : table_.margin) {
      const std::string_view title = table_.sheet.cell(row, 0);
      if (row > table_.body.front() || table_.sheet.width(row) > 1 || !(title.ends_with(')') || title.ends_with(']')))
        continue;
      for (const std::string& unit : units_in_brackets(title).known) {
        if (contains(lower(unit), "w")) all.known.push_back(unit);
      }
    }
    take_if_unanimous(all);
  }

  /// Titles that name different units are about different columns.
  void take_if_unanimous(const StatedUnits& all) {
    const auto differs = [&](const std::string& unit) { return lower(unit) != lower(all.known.front()); };
    if (all.known.empty()) {
      units_.unknown = all.unknown;
    } else if (std::none_of(all.known.begin(), all.known.end(), differs)) {
      units_.known = {all.known.front()};
    }
  }

  const Table& table_;
  int column_;
  std::vector<int> values_;  ///< All columns of values.
  StatedUnits units_;
  std::string doubtful_;
  Place place_;  ///< Where the unit stands.
};

}  // namespace

ColumnUnits find_units(const Table& table, int column, std::string_view typed_unit) {
  return UnitFinder(table, column).find(typed_unit);
}

}  // namespace gridwright
