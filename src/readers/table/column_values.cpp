#include "readers/table/column_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/bounds.hpp"
#include "core/format.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "readers/cells.hpp"

namespace gridwright {
namespace {

/// Whether text is the unit of a measured value, and not a zone such as CET or a symbol such as the h of G(h).
bool is_unit_of_values(std::string_view text) {
  const std::optional<Unit> unit = text.empty() ? std::nullopt : find_unit(text);
  if (!unit) return false;
  // Any three capitals could be a currency, but GHI or SYS stand before no slash.
  if (!unit->currency.empty() && !trim(text.substr(0, text.find_first_of("/p"))).ends_with(unit->currency))
    return false;
  const auto is = [&](std::string_view other) { return unit->dimension == parse_unit(other).dimension; };
  return !is("h") && !is("a") && !is("¤") && !is("kg") && !is("m") &&
         (!is("") || contains(text, "%") || contains(text, "/"));
}

class UnitFinder {
 public:
  std::vector<std::string> units;
  std::string unknown;

  void in_heading(std::string_view text) {
    in_brackets(text);
    if (units.empty() && (!contains(text, " ") || contains(text, "/")) &&
        (text.size() > 1 || text == "W" || text == "%"))
      add(text);
    // "Load in kW", "load_kw", "price_eur_mwh"
    std::string spaced = replace_all(replace_all(text, "_per_", "/"), "_", " ");
    const std::vector<std::string_view> words = split(spaced, ' ');
    if (!units.empty() || words.size() < 2) return;
    const std::optional<Unit> before = find_unit(words[words.size() - 2]);
    const bool is_price = before && before->dimension == parse_unit("¤").dimension &&
                          has_any_word(words[words.size() - 2], "eur euro € usd chf gbp ct cent dkk sek nok pln czk");
    if (words.back().size() > 1 || words.back() == "%" || words[words.size() - 2] == "in") {
      add(is_price ? fmt::format("{}/{}", words[words.size() - 2], words.back()) : std::string(words.back()));
    }
  }

  void in_brackets(std::string_view text) {
    for (std::size_t open = text.find_first_of("[("); open != std::string_view::npos;
         open = text.find_first_of("[(", open + 1)) {
      const std::string_view inside = text.substr(open + 1, text.find(text[open] == '[' ? ']' : ')', open) - open - 1);
      const std::size_t known = units.size();
      for (const std::string_view part : split(inside, ',')) {
        const std::string joined = replace_all(part, " ", "");  // "k W h"
        add(is_unit_of_values(joined) ? joined : trim(part));
      }
      if (units.size() == known && text[open] == '[' && inside.size() > 1 && !find_unit(inside)) unknown = inside;
    }
  }

  /// "Prices in EUR/MWh", "Unit: kWh", or a legend such as "P: PV system power (W)".
  void in_margin(const std::string& text, const std::string& name) {
    if (!name.empty() && (text.starts_with(name + ":") || text.starts_with(name + " ")))
      return in_brackets(std::string_view(text).substr(name.size()));
    for (const std::string_view lead : {" in ", "unit: ", "unit ", "units: ", "einheit: ", "einheit "}) {
      for (std::size_t at = lower(text).find(lead); at != std::string::npos; at = lower(text).find(lead, at + 1)) {
        const std::string_view rest = trim(std::string_view(text).substr(at + lead.size()));
        const std::size_t known = units.size();
        if (rest.size() < 20) add(rest);
        if (units.size() == known) add(rest.substr(0, rest.find_first_of(" ,;)")));
      }
    }
  }

  void add(std::string_view text) {
    if (is_unit_of_values(text) && std::find(units.begin(), units.end(), text) == units.end()) units.emplace_back(text);
  }
};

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
    find_units();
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

  /// The mark that the table's other numbers prove, if they all agree; else 0.
  [[nodiscard]] char decimal_elsewhere() const {
    char proven = 0;
    const auto consider = [&](std::string_view text) {
      const std::optional<NumberCell> cell = parse_number_cell(text);
      if (cell && cell->proves() != 0) proven = proven == 0 || proven == cell->proves() ? cell->proves() : '?';
    };
    for (int other = 0; other < std::ssize(table_.columns); ++other) {
      if (other == column_ || table_.columns[other].content != Table::Content::number ||
          table_.columns[other].tells_time)
        continue;
      for (std::size_t row = 0; row < table_.body.size() && proven == 0; ++row) consider(table_.cell(row, other));
    }
    for (const int row : table_.margin) {
      if (proven == 0) consider(table_.sheet.cell(row, column_));
    }
    return proven == '?' ? '\0' : proven;
  }

  /// 7.752 is 7752 or a little under 8. The column's other numbers decide, then the table's, then its style.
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

  void find_units() {
    UnitFinder finder;
    finder.add(typed_unit_);
    for (const std::string& part : table_.columns[column_].parts) {
      if (finder.units.empty()) finder.in_heading(part);
    }
    // A column of units speaks for the values only where there is one column of them, or it stands next to them.
    const auto value_columns = std::count_if(
        table_.columns.begin(), table_.columns.end(),
        [](const Table::Column& column) { return column.content == Table::Content::number && !column.tells_time; });
    for (int other = 0; other < std::ssize(table_.columns) && finder.units.empty(); ++other) {
      if (table_.columns[other].content != Table::Content::text || (value_columns > 1 && other != column_ + 1))
        continue;
      finder.add(table_.cell(0, other));
      for (std::size_t row = 1; row < table_.body.size() && !finder.units.empty(); ++row) {
        if (table_.cell(row, other).empty() || table_.cell(row, other) == finder.units.front()) continue;
        refuse(table_.place(row),
               {"wrong-unit",
                fmt::format("The unit changes from {} to {}.", finder.units.front(), quote(table_.cell(row, other))),
                "Use one unit in a column."});
      }
    }
    if (finder.units.empty()) {
      for (const int row : table_.margin)
        finder.in_margin(table_.sheet.text(row).substr(0, 300), table_.columns[column_].name);
      if (finder.units.size() > 1) finder.units.clear();  // they are about several columns
    }
    if (finder.units.empty() && !finder.unknown.empty()) {
      note(0, {"unknown-unit",
               fmt::format("The header has {}, which is not a known unit, so the numbers are taken as they are.",
                           quote(finder.unknown)),
               "Use scale if they need converting."});
    }
    result_.units = std::move(finder.units);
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
