#pragma once

#include <optional>
#include <string>

#include "readers/sheet.hpp"

/// Special layouts. Each is rewritten as a plain table for the general reader. Everything here throws InputError.
namespace gridwright {

/// The sheet as it is, unless it has one of the layouts below.
Sheet as_plain_table(Sheet sheet);

/// These return nothing if the sheet has another layout.
std::optional<Sheet> rewrite_omie(const Sheet& sheet);
std::optional<Sheet> rewrite_river_gauge(const Sheet& sheet);
std::optional<Sheet> rewrite_epw(const Sheet& sheet);
std::optional<Sheet> rewrite_reference_year(const Sheet& sheet);
std::optional<Sheet> rewrite_nem12(const Sheet& sheet);
std::optional<Sheet> rewrite_enedis(const Sheet& sheet);
std::optional<Sheet> rewrite_bdew_2025(const Sheet& sheet);
std::optional<Sheet> rewrite_day_rows(const Sheet& sheet);
std::optional<Sheet> rewrite_stamps_across(const Sheet& sheet);

/// The number in a field that the layout requires.
double number_in(const Sheet& sheet, int row, int column);
/// Adds the title "key: value".
void add_title(Sheet& sheet, std::string_view key, double value);

}  // namespace gridwright
