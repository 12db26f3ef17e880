#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/table/table.hpp"

namespace gridwright {
namespace {

bool is_digits(std::string_view text) { return !text.empty() && std::all_of(text.begin(), text.end(), is_digit); }

/// Whole numbers that come again and again.
bool repeats_codes(const Table& table, int column, std::size_t fewest_digits) {
  const std::size_t probed = std::min<std::size_t>(table.body.size(), 2000);
  std::set<std::string_view> codes;
  for (std::size_t row = 0; row < probed; ++row) {
    const std::string_view text = table.cell(row, column);
    if (!text.empty() && (!is_digits(text) || text.size() < fewest_digits)) return false;
    codes.insert(text);
  }
  return 2 * codes.size() <= probed;
}

}  // namespace

bool is_identifier_header(std::string_view name) {
  const std::string_view last_word = name.substr(name.find_last_of(" _-") + 1);
  return has_any_word(last_word, "id no nr number nummer code ean tunnus prm mprn mpan nmi ptid pod cups serial") ||
         is_among(fold(name), "channel kanal zone register node direction location series");
}

void find_identifiers(Table& table) {
  // No measurement has this many digits and stays the same.
  constexpr std::size_t long_code = 11;
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    Table::Column& described = table.columns[column];
    if (!described.holds_values()) continue;
    described.is_identifier = repeats_codes(table, column, is_identifier_header(described.name) ? 1 : long_code);
  }
}

}  // namespace gridwright
