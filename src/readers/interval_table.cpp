#include "readers/interval_table.hpp"

#include <fmt/core.h>

#include <cmath>

namespace gridwright {

IntervalTable::IntervalTable(Sheet sheet, const std::vector<std::string_view>& label_headers)
    : sheet_(std::move(sheet)), first_row_(sheet_.rows() + 1) {
  sheet_.default_column = "value";
  for (const std::string_view header : {"start", "end", "value", "unit"}) sheet_.add_cell(header);
  for (const std::string_view header : label_headers) sheet_.add_cell(header);
  sheet_.end_row(0);
}

void IntervalTable::begin_series(std::string_view unit, const std::vector<std::string>& labels) {
  constexpr std::size_t longest = 100;
  description_.resize(1 + labels.size());
  for (std::size_t index = 0; index < description_.size(); ++index) {
    const std::string_view text = (index == 0 ? unit : labels[index - 1]).substr(0, longest);
    if (text != description_[index]) description_[index] = sheet_.keep(std::string(text));
  }
}

std::string_view IntervalTable::stamp_cell(const Stamp& stamp) {
  // Most intervals start where the one before ended.
  if (last_stamp_cell_.empty() || stamp.wall != last_stamp_.wall || stamp.offset != last_stamp_.offset) {
    last_stamp_ = stamp;
    last_stamp_cell_ = sheet_.keep(stamp.offset ? Zone::fixed(*stamp.offset).iso(stamp.wall - *stamp.offset)
                                                : display_wall(stamp.wall));
  }
  return last_stamp_cell_;
}

void IntervalTable::add(const Stamp& start, const Stamp& end, std::string_view cell, int line) {
  sheet_.add_cell(stamp_cell(start));
  sheet_.add_cell(stamp_cell(end));
  sheet_.add_cell(cell);
  for (const std::string_view text : description_) sheet_.add_cell(text);
  sheet_.end_row(line);
}

void IntervalTable::add(const Stamp& start, const Stamp& end, double value, int line) {
  add(start, end, std::isnan(value) ? "-" : sheet_.keep(exact_cell(fmt::format("{:.15g}", value))), line);
}

void IntervalTable::check_room(std::size_t intervals) const {
  sheet_.check_size(sheet_.rows() + intervals, 0, sheet_.cell_count() + intervals * (3 + description_.size()));
}

Sheet IntervalTable::finish(const std::string& fix) {
  if (sheet_.rows() == first_row_)
    refuse({sheet_.file}, {"no-data", fmt::format("This {} file holds no values for intervals.", sheet_.format), fix});
  return std::move(sheet_);
}

}  // namespace gridwright
