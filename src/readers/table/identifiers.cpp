#include <algorithm>
#include <set>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/table/table.hpp"

namespace gridwright {
namespace {

/// No measurement has this many digits and stays the same.
bool is_long_code(std::string_view text) {
  return text.size() >= 11 && std::all_of(text.begin(), text.end(), is_digit);
}

bool repeats_itself(const Table& table, int column) {
  const std::size_t probed = std::min<std::size_t>(table.body.size(), 2000);
  std::set<std::string_view> codes;
  for (std::size_t row = 0; row < probed; ++row) codes.insert(table.cell(row, column));
  return 2 * codes.size() <= probed;
}

}  // namespace

bool is_identifier_header(std::string_view name) {
  const std::string_view last_word = name.substr(name.find_last_of(" _-") + 1);
  return has_any_word(last_word, "id no nr number nummer code ean tunnus prm mprn mpan nmi ptid pod cups serial") ||
         is_among(fold(name), "channel kanal zone register node direction location");
}

void find_identifiers(Table& table) {
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    Table::Column& described = table.columns[column];
    if (!described.holds_values()) continue;
    described.is_identifier =
        (is_identifier_header(described.name) || is_long_code(table.cell(0, column))) && repeats_itself(table, column);
  }
}

}  // namespace gridwright
