#pragma once

#include <functional>
#include <string>
#include <vector>

#include "readers/sheet.hpp"

/// What xlsx and xls have in common.
namespace gridwright {

enum class NumberStyle { plain, percent, date, time };

/// Classifies a number format by its id, and by its code if the workbook defines one.
NumberStyle number_style(int id, std::string_view code);
/// Writes a cell's number as the text that its style calls for, such as a date. `digits` is the plain number as text.
std::string styled_cell(double number, std::string_view digits, NumberStyle style, bool counts_from_1904);

/// One sheet of a workbook, before it is loaded.
struct Tab {
  std::string name;
  bool is_hidden = false;
};

/// Loads the sheet `wanted`, or else the longest visible one, with a warning if another holds data too. Throws
/// InputError.
Sheet choose_sheet(const std::vector<Tab>& tabs, const std::string& wanted, const std::string& path,
                   const std::function<Sheet(std::size_t tab)>& read);

}  // namespace gridwright
