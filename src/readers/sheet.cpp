#include "readers/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/files.hpp"
#include "core/text.hpp"
#include "readers/formats/encoding.hpp"

namespace gridwright {
namespace {

bool looks_like_json(std::string_view text) {
  text = trim(text);
  while (text.starts_with("//") || text.starts_with("```"))
    text = trim(text.substr(std::min(text.find('\n'), text.size())));
  // "[kW]" or "[Header]" opens a table, not a list.
  const std::string_view next = trim(text.substr(std::min<std::size_t>(1, text.size()))).substr(0, 1);
  return text.starts_with('{') || (text.starts_with('[') && !next.empty() && contains("{[\"-0123456789]", next));
}

}  // namespace

Sheet Sheet::like(const Sheet& other) {
  Sheet sheet(other.file);
  sheet.format = other.format;
  sheet.separator = other.separator;
  sheet.texts_ = other.texts_;
  return sheet;
}

std::string Sheet::text(int index) const { return join({row(index).begin(), row(index).end()}, " "); }

void Sheet::reserve(std::size_t row_count, std::size_t cell_count) {
  check_size(row_count, 0, cell_count);
  cells_.reserve(cell_count);
  starts_.reserve(row_count + 1);
  lines_.reserve(row_count);
}

void Sheet::check_size(std::size_t row_count, std::size_t column_count, std::size_t cell_count) const {
  if (row_count > most::rows)
    refuse({file}, {"past-limit", fmt::format("The table is past the limit of {} rows.", most::rows),
                    "Cut it to the years that you need."});
  if (column_count > most::columns || cell_count > most::cells) {
    refuse({file}, {"past-limit",
                    fmt::format("The table is past the limit of {} columns or {} cells.", most::columns, most::cells),
                    "Cut it to the columns and years that you need."});
  }
}

void Sheet::add_cell(std::string_view text) {
  check_size(0, cells_.size() + 1 - starts_.back(), cells_.size() + 1);
  cells_.push_back(text);
}

void Sheet::end_row(int line) {
  check_size(lines_.size() + 1, 0, 0);
  while (cells_.size() > starts_.back() && cells_.back().empty()) cells_.pop_back();
  starts_.push_back(cells_.size());
  lines_.push_back(line);
}

void Sheet::add_row(std::initializer_list<std::string_view> cells, int line) {
  for (const std::string_view text : cells) add_cell(text);
  end_row(line);
}

void Sheet::drop_empty_end() {
  while (rows() > 0 && width(rows() - 1) == 0) {
    starts_.pop_back();
    lines_.pop_back();
  }
}

std::string exact_cell(std::string_view number) {
  const bool three_decimals =
      number.size() > 4 && number[number.size() - 4] == '.' && number.find_first_of("eE") == std::string_view::npos;
  return std::string(number) + (three_decimals ? "0" : "");
}

Sheet read_sheet(const std::string& path, char separator, const std::string& sheet_name) {
  std::string bytes = read_file(path, most::data_bytes);
  if (bytes.starts_with("PK\x03\x04")) return parse_workbook(bytes, path, sheet_name);
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    refuse({path},
           {"unknown-format", "This is an old Excel file (.xls), or one with a password.", "Save it as .xlsx or CSV."});
  }
  if (!sheet_name.empty())
    refuse({path}, {"not-applicable", "This is not a workbook, so it has no sheets.", "Remove sheet."});
  Sheet(path).check_size(std::count(bytes.begin(), bytes.end(), '\n'), 0, 0);
  std::string text = decode_text(std::move(bytes), path).text;
  if (trim(text).empty()) refuse({path}, {"no-data", "The file is empty.", "Export it again."});
  if (trim(text).starts_with('<'))
    refuse({path}, {"unknown-format", "This is a web page or XML, not a table.", "Download it again as CSV."});
  return looks_like_json(text) ? parse_json_table(text, path) : parse_delimited(std::move(text), path, separator);
}

}  // namespace gridwright
