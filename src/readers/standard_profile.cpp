#include "readers/standard_profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "core/time/samples.hpp"
#include "readers/cells.hpp"
#include "readers/columns/column_choice.hpp"

namespace gridwright {
namespace {

constexpr std::size_t quarters = 96;
constexpr std::array<std::string_view, 3> seasons{"winter", "summer", "transition"};
constexpr std::array<std::string_view, 3> day_types_2025{"wt", "sa", "ft"};

int column_named(const Table& table, std::string_view name) {
  const auto found = std::find_if(table.columns.begin(), table.columns.end(),
                                  [&](const Table::Column& column) { return fold(column.name) == name; });
  return found == table.columns.end() ? -1 : static_cast<int>(found - table.columns.begin());
}

std::size_t season_of(const Date& date) {
  const int day = 100 * date.month + date.day;
  if (day >= 1101 || day <= 320) return 0;
  return day >= 515 && day <= 914 ? 1 : 2;
}

/// Gauss's Easter algorithm, in Lichtenberg's form.
WallTime easter_sunday(int year) {
  const int century = year / 100;
  const int leap_days = (3 * century + 3) / 4;
  const int seed = (19 * (year % 19) + 15 + leap_days - (8 * century + 13) / 25) % 30;
  const int full_moon = 21 + seed - (seed + year % 19 / 11) / 29;
  const int first_sunday = 7 - (year + year / 4 + 2 - leap_days) % 7;
  return Date{year, 3, 1}.midnight() + (full_moon + 6 - (full_moon - first_sunday) % 7) * seconds_a_day;
}

/// The weekday, with Monday as 0. Holidays count as Sundays, and 24 and 31 December as Saturdays.
std::size_t day_type(const Date& date) {
  const int day = 100 * date.month + date.day;
  const std::int64_t from_easter = (date.midnight() - easter_sunday(date.year)) / seconds_a_day;
  const bool is_holiday = day == 101 || day == 501 || day == 1003 || day == 1225 || day == 1226 || from_easter == -2 ||
                          from_easter == 1 || from_easter == 39 || from_easter == 50;
  if (is_holiday) return 6;
  return std::max(weekday_of(date.midnight()), day == 1224 || day == 1231 ? 5 : 0);
}

/// The BDEW's dynamisation, by the day of the year from 1.
double household_factor(double day) {
  return (((-3.92e-10 * day + 3.2e-7) * day - 7.02e-5) * day + 2.1e-3) * day + 1.24;
}

bool is_of_2025(const Table& table) { return table.columns.front().name == StandardProfile::month_header; }

std::vector<std::string> all_of_2025() { return {"H25", "G25", "L25", "P25", "S25"}; }

/// The typical day that a row belongs to, counted as in `StandardProfile::values_`; absent if it names none.
std::optional<std::size_t> typical_day(const Table& table, std::size_t row, int period_column, int day_column) {
  if (is_of_2025(table)) {
    const double month = parse_number(table.cell(row, 0)).value_or(0);
    const int type = index_of(day_types_2025, lower(table.cell(row, 1)));
    return month >= 1 && month <= 12 && type < 3 ? std::optional(3 * static_cast<std::size_t>(month - 1) + type)
                                                 : std::nullopt;
  }
  const auto season = static_cast<std::size_t>(index_of(seasons, lower(table.cell(row, period_column))));
  const double weekday = parse_number(table.cell(row, day_column)).value_or(0);
  if (season == seasons.size() || weekday < 1 || weekday > 7) return std::nullopt;
  return 7 * season + static_cast<std::size_t>(weekday) - 1;
}

}  // namespace

bool StandardProfile::is_layout_of(const Table& table) {
  if (is_of_2025(table)) return table.columns.size() == 3;
  const int season = column_named(table, "period");
  return season >= 0 && column_named(table, "weekday") >= 0 &&
         std::find(seasons.begin(), seasons.end(), lower(table.cell(0, season))) != seasons.end();
}

std::vector<std::string> StandardProfile::names(const Table& table) {
  std::vector<std::string> found;
  if (!is_of_2025(table)) {
    for (const int column : table.value_columns()) {
      if (column != column_named(table, "weekday")) found.push_back(table.title(column));
    }
    return found;
  }
  // The five profiles cannot be told apart by their numbers. So the sheet's name is tried, then a title, then the
  // file's name.
  const std::string& file = table.sheet.file;
  for (const std::string& place :
       {table.sheet.format, table.margin.empty() ? "" : table.sheet.text(table.margin.front()),
        file.substr(file.rfind('/') + 1)}) {
    found = all_of_2025();
    std::erase_if(found, [&](const std::string& name) { return !contains(lower(place), lower(name)); });
    if (found.size() == 1) return found;
  }
  return all_of_2025();
}

std::pair<int, std::string> StandardProfile::choose(const Table& table, const std::string& wanted) {
  if (!is_of_2025(table)) {
    const int column = find_column(table, wanted);
    return {column, table.title(column)};
  }
  std::vector<std::string> fitting = names(table);
  const std::string choices = list_of(fitting, "or");
  std::erase_if(fitting,
                [&](const std::string& name) { return !wanted.empty() && match_of(name, wanted) > Match::alike; });
  if (fitting.size() == 1) return {2, fitting.front()};
  refuse(
      {table.sheet.file},
      {wanted.empty() ? "ambiguous" : "unknown-column",
       wanted.empty() ? "The file does not say which BDEW profile it holds, and only those of households are dynamised."
                      : fmt::format("The table does not hold the BDEW profile {}.", quote(wanted)),
       fmt::format("Set column (--column) to {}.", choices)});
}

StandardProfile::StandardProfile(const Table& table, const std::string& name, const std::vector<double>& values)
    : is_monthly_(is_of_2025(table)),
      is_dynamic_(is_among(fold(name), "h0 h25 p25 s25")),
      values_((is_monthly_ ? 12 * day_types_2025.size() : seasons.size() * 7) * quarters, missing) {
  const int season_column = column_named(table, "period");
  const int weekday_column = column_named(table, "weekday");
  std::vector<std::size_t> filled(values_.size() / quarters);
  const Problem malformed{
      "bad-profile",
      is_monthly_ ? "A profile table needs 96 values for SA, FT and WT of each month."
                  : "A profile table needs 96 values for each weekday (1 to 7) of winter, summer and transition.",
      "Check it for missing or added rows."};
  for (std::size_t row = 0; row < values.size(); ++row) {
    const std::optional<std::size_t> day = typical_day(table, row, season_column, weekday_column);
    if (!day || filled[*day] == quarters) refuse(table.place(row), malformed);
    values_[*day * quarters + filled[*day]++] = values[row];
  }
  if (std::any_of(values_.begin(), values_.end(), [](double value) { return std::isnan(value); }))
    refuse({table.sheet.file}, malformed);
}

Series StandardProfile::lay(const TimeAxis& axis) const {
  return follow_wall_clock(axis, 900, [&](WallTime wall) {
    const Date date = date_of(wall);
    const std::size_t weekday = day_type(date);
    const std::size_t day = is_monthly_ ? 3 * static_cast<std::size_t>(date.month - 1) + (weekday < 5 ? 0 : weekday - 4)
                                        : 7 * season_of(date) + weekday;
    const double value = values_[day * quarters + second_of_day(wall) / 900];
    return is_dynamic_ ? value * household_factor(day_of_year(wall)) : value;
  });
}

}  // namespace gridwright
