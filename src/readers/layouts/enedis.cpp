// The load curves of Enedis: the export of its web site, and the flow R63.
#include <algorithm>

#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// Linky meters stamp the end of each interval. The meters of large sites, with steps of 5 or 10 minutes, stamp its
/// start, and so begin at midnight.
bool stamps_ends(const Sheet& sheet, int header, int column) {
  std::vector<std::int64_t> seconds;
  for (int row = header + 1; row < std::min(sheet.rows(), header + 50) && seconds.size() < 2; ++row) {
    const std::optional<int> time = parse_moment(sheet.cell(row, column)).value_or(Moment{}).seconds;
    if (time && (seconds.empty() || *time != seconds.front())) seconds.push_back(*time);
  }
  if (seconds.size() < 2) return false;  // a value a day
  const std::int64_t distance = std::abs(seconds[1] - seconds[0]);
  return std::min(distance, seconds_a_day - distance) > 600 || seconds[0] != 0;
}

}  // namespace

std::optional<Sheet> rewrite_enedis(const Sheet& source) {
  bool is_enedis = false;
  for (int row = 0; row < std::min(source.rows(), 10); ++row) {
    const auto names_meter = [](std::string_view cell) { return cell.size() < 20 && fold(cell) == "identifiantprm"; };
    is_enedis = is_enedis || std::any_of(source.row(row).begin(), source.row(row).end(), names_meter);
    for (int column = 0; is_enedis && column < source.width(row); ++column) {
      if (fold(source.cell(row, column)) != "horodate") continue;
      Sheet sheet = source;
      sheet.format = "Enedis, " + sheet.format;
      sheet.zone = Zone("Europe/Paris");
      sheet.is_stamped_at_end = stamps_ends(source, row, column);
      const auto is_value = [](std::string_view header) { return fold(header) == "valeur"; };
      if (std::any_of(source.row(row).begin(), source.row(row).end(), is_value)) sheet.default_column = "Valeur";
      return sheet;
    }
  }
  return std::nullopt;
}

}  // namespace gridwright
