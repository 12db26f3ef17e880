#include "readers/sheet.hpp"

#include <fmt/core.h>

#include "core/bounds.hpp"
#include "core/text.hpp"

namespace gridwright {

Sheet Sheet::like(const Sheet& other) {
  Sheet sheet(other.file);
  sheet.format = other.format;
  sheet.separator = other.separator;
  sheet.counts_from_1904 = other.counts_from_1904;
  sheet.default_column = other.default_column;
  sheet.zone = other.zone;
  sheet.is_stamped_at_end = other.is_stamped_at_end;
  sheet.notes = other.notes;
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
  const std::size_t row_width = cells_.size() + 1 - starts_.back();
  if (row_width > most::columns || cells_.size() >= most::cells) check_size(0, row_width, cells_.size() + 1);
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

void Sheet::copy_row(const Sheet& other, int index) {
  for (const std::string_view text : other.row(index)) add_cell(text);
  end_row(other.line(index));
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

void refuse_uncalculated(const Place& place) {
  refuse(place, {"uncalculated", "This row holds a formula that was never calculated, so the file has no value for it.",
                 "Open the workbook in a spreadsheet program, recalculate it and save it again."});
}

}  // namespace gridwright
