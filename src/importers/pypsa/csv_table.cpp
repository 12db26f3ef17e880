#include "importers/pypsa/csv_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "core/bounds.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/formats/encoding.hpp"
#include "readers/formats/formats.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// Names may hold any mark, so the header decides. A spreadsheet may have saved the file with another separator.
Sheet parse_table(const std::string& path) {
  std::string text = decode_text(read_file(path, most::data_bytes), path).text;
  const std::size_t start = std::min(text.find_first_not_of(" \n"), text.size());
  const std::string header = text.substr(start, text.find('\n', start) - start);
  const std::size_t first = header.find_first_of(",;\t|");
  const char separator = first == std::string::npos ? ',' : header[first];
  return parse_delimited(std::move(text), path, header.starts_with("sep=") ? '\0' : separator);
}

}  // namespace

CsvTable::CsvTable(const std::string& path) : sheet_(parse_table(path)) {
  for (int row = 0; row < sheet_.rows(); ++row) {
    if (!trim(sheet_.text(row)).empty()) rows_.push_back(row);
  }
  if (rows_.empty()) return;
  const int head = rows_.front();
  rows_.erase(rows_.begin());
  for (const std::string_view header : sheet_.row(head)) {
    headers_.emplace_back(trim(header));
    if (headers_.size() > 1 && !columns_.emplace(headers_.back(), headers_.size() - 1).second)
      refuse({path, sheet_.line(head), headers_.back()},
             {"duplicate-key", "This column is there twice.", "Remove one."});
  }
  for (int row = 0; row < rows(); ++row) {
    if (sheet_.width(rows_[row]) > sheet_.width(head))
      refuse(place(row, ""), {"ragged-row", "The row has more cells than the header.",
                              "Put the header on the first line, and names with commas in quotes."});
  }
  if (sheet_.separator != ',') decimal_mark_ = decimal_mark();
}

char CsvTable::decimal_mark() const {
  for (int row = 0; row < rows(); ++row) {
    for (int index = 1; index < sheet_.width(rows_[row]); ++index) {
      const std::optional<NumberCell> parsed = parse_number_cell(cell(row, index));
      if (parsed && parsed->unit.empty() && parsed->proves() != 0) return parsed->proves();
    }
  }
  return 0;
}

int CsvTable::column(const std::string& header) const {
  const auto found = columns_.find(header);
  return found == columns_.end() ? 0 : found->second;
}

std::string_view CsvTable::cell(int row, int column) const { return trim(sheet_.cell(rows_[row], column)); }

double CsvTable::number(int row, int column) const {
  const std::string_view text = cell(row, column);
  double value = missing;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_plain = error == std::errc() && end == text.data() + text.size();
  if (text.empty() || (is_plain && (sheet_.separator == ',' || !contains(text, ".")))) return value;
  const std::optional<NumberCell> parsed = parse_number_cell(text);
  if (parsed && parsed->is_ambiguous() && decimal_mark_ == 0)
    refuse(place(row, headers_[column]),
           {"ambiguous", fmt::format("The mark in {} may be a decimal mark or may group thousands.", quote(text)),
            "Save the file with commas between fields, and with decimal points."});
  const char mark = decimal_mark_ != 0 || !parsed ? decimal_mark_ : parsed->proves();
  if (parsed && parsed->unit.empty()) {
    if (const std::optional<double> read = mark == ',' ? parsed->with_comma : parsed->with_point) return *read;
  }
  refuse(place(row, headers_[column]), {"not-a-number", quote(text) + " is not a number.",
                                        "Write it without a unit, and with the same decimal mark as the others."});
}

Place CsvTable::place(int row, const std::string& field) const { return {file(), sheet_.line(rows_[row]), field}; }

}  // namespace gridwright::importers::pypsa
