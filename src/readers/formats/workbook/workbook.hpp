#pragma once

#include <functional>
#include <string>
#include <vector>

#include "readers/sheet.hpp"

/// What xlsx and xls have in common.
namespace gridwright {

enum class NumberStyle { plain, percent, date, time };

/// From the id of a number format, and its code if the workbook defines it.
NumberStyle number_style(int id, std::string_view code);
/// A number as text that says what its style says. `digits` are the number as text.
std::string styled_cell(double number, std::string_view digits, NumberStyle style, bool counts_from_1904);

struct Tab {
  std::string name;
  bool is_hidden = false;
};

/// The sheet that is `wanted`, or else the longest that is shown, with a warning if another holds data too.
/// Throws InputError.
Sheet choose_sheet(const std::vector<Tab>& tabs, const std::string& wanted, const std::string& path,
                   const std::function<Sheet(std::size_t tab)>& read);

}  // namespace gridwright
