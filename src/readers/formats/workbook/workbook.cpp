#include "readers/formats/workbook/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// A cover sheet has a few numbers too, but they stand beside words.
bool holds_data(const Sheet& sheet) {
  int rows_with_numbers = 0;
  int rows_without_words = 0;
  for (int row = 0; row < sheet.rows() && rows_with_numbers < 5 && rows_without_words < 2; ++row) {
    const auto cells = sheet.row(row);
    if (std::none_of(cells.begin(), cells.end(), looks_numeric)) continue;
    ++rows_with_numbers;
    const auto is_value = [](std::string_view cell) {
      return cell.empty() || looks_numeric(cell) || parse_moment(cell);
    };
    rows_without_words += std::all_of(cells.begin(), cells.end(), is_value) ? 1 : 0;
  }
  return rows_with_numbers >= 5 || rows_without_words >= 2;
}

}  // namespace

NumberStyle number_style(int id, std::string_view code) {
  if (id == 9 || id == 10) return NumberStyle::percent;
  if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) return NumberStyle::date;
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return NumberStyle::time;
  std::string letters;
  for (std::size_t index = 0; index < code.size(); ++index) {
    const char letter = code[index];
    if (letter == '"' || (letter == '[' && !lower(code.substr(index, 2)).ends_with('h'))) {
      index = std::min(code.find(letter == '"' ? '"' : ']', index + 1), code.size());
    } else if (letter == '\\' || letter == '_') {
      ++index;
    } else {
      letters += letter;
    }
  }
  letters = lower(letters);
  if (letters.find_first_of("dy") != std::string::npos) return NumberStyle::date;
  if (contains(letters, "h")) return NumberStyle::time;
  return contains(letters, "%") ? NumberStyle::percent : NumberStyle::plain;
}

std::string styled_cell(double number, std::string_view digits, NumberStyle style, bool counts_from_1904) {
  if (style == NumberStyle::plain || !(number >= 0 && number <= 1e6)) return exact_cell(digits);
  if (style == NumberStyle::percent) return exact_cell(fmt::format("{:.15g}", 100 * number)) + " %";
  if (number <= 1) {
    const long seconds = std::lround(number * seconds_a_day);
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
  const WallTime time = from_serial(number, counts_from_1904);
  return second_of_day(time) == 0 ? display_wall(time).substr(0, 10)
                                  : fmt::format("{}:{:02}", display_wall(time), second_of_day(time) % 60);
}

Sheet choose_sheet(const std::vector<Tab>& tabs, const std::string& wanted, const std::string& path,
                   const std::function<Sheet(std::size_t tab)>& read) {
  std::vector<std::string> names;
  for (std::size_t tab = 0; tab < tabs.size(); ++tab) {
    if (!wanted.empty() && lower(tabs[tab].name) == lower(wanted)) return read(tab);
    names.push_back(tabs[tab].name);
  }
  if (!wanted.empty())
    refuse({path}, {"unknown-sheet", fmt::format("There is no sheet {}.", quote(wanted)), suggest(wanted, names)});
  std::vector<std::pair<Sheet, std::string>> shown;
  std::size_t rows_and_cells = 0;
  for (std::size_t tab = 0; tab < tabs.size(); ++tab) {
    if (tabs[tab].is_hidden) continue;
    const Sheet& sheet = shown.emplace_back(read(tab), quote(names[tab])).first;
    sheet.check_size(0, 0, rows_and_cells += std::max<std::size_t>(sheet.rows(), sheet.cell_count()));
  }
  if (shown.empty()) refuse({path}, {"no-data", "The workbook shows no sheet.", "Name one with sheet (--sheet)."});
  std::stable_sort(shown.begin(), shown.end(),
                   [](const auto& one, const auto& other) { return one.first.rows() > other.first.rows(); });
  auto& [longest, name] = shown.front();
  if (shown.size() > 1 && 2 * shown[1].first.rows() > longest.rows()) {
    refuse({path}, {"ambiguous", "Several sheets could hold the data.",
                    fmt::format("Set sheet (--sheet) to {}.", list_of(names, "or"))});
  }
  std::vector<std::string> others;
  for (auto other = shown.begin() + 1; other != shown.end(); ++other) {
    if (holds_data(other->first)) others.push_back(other->second);
  }
  if (!others.empty()) {
    longest.notes.push_back(locate({path}, {"other-sheets",
                                            fmt::format("The sheet {} is read because it is the longest, but there are "
                                                        "also data in {}.",
                                                        name, list_of(others, "and")),
                                            "Set sheet (--sheet) to the one that you mean."}));
  }
  return std::move(longest);
}

}  // namespace gridwright
