// Open-Meteo files with several places. A table of the places comes first, and each later row names its place.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "readers/table/blocks.hpp"

namespace gridwright {
namespace {

int column_headed(const Sheet& sheet, int row, std::string_view header) {
  const auto found = std::find(sheet.row(row).begin(), sheet.row(row).end(), header);
  return found == sheet.row(row).end() ? -1 : static_cast<int>(found - sheet.row(row).begin());
}

}  // namespace

std::vector<TableBlock> split_into_places(const Sheet& sheet) {
  int header = 0;
  while (header < std::min(sheet.rows(), 10) && sheet.cell(header, 0) != "location_id") ++header;
  if (header >= std::min(sheet.rows(), 10) || column_headed(sheet, header, "latitude") < 0) return {};
  const auto is_header = [&](int row) { return column_headed(sheet, row, "location_id") >= 0; };
  std::vector<TableBlock> places;
  std::map<std::string_view, std::size_t> index_of_id;
  int row = header + 1;
  for (; row < sheet.rows() && !is_header(row); ++row) {
    if (sheet.width(row) == 0) continue;
    sheet.check_size(0, places.size(), 0);
    index_of_id[sheet.cell(row, 0)] = places.size();
    Sheet& own =
        places.emplace_back(TableBlock{fmt::format("location {}", sheet.cell(row, 0)), Sheet::like(sheet)}).sheet;
    own.copy_row(sheet, header);
    own.copy_row(sheet, row);
  }
  if (row == sheet.rows()) return {};
  std::vector<int> last_header(places.size(), -1);
  for (int id_column = 0; row < sheet.rows(); ++row) {
    if (is_header(row)) std::tie(header, id_column) = std::pair(row, column_headed(sheet, row, "location_id"));
    if (row == header || sheet.width(row) == 0) continue;
    const auto place = index_of_id.find(sheet.cell(row, id_column));
    if (place == index_of_id.end())
      refuse({sheet.file, sheet.line(row)},
             {"syntax", "This row's location_id is not among the places at the top.", "Download the file again."});
    Sheet& own = places[place->second].sheet;
    if (std::exchange(last_header[place->second], header) != header) {
      own.end_row(0);
      own.copy_row(sheet, header);
    }
    own.copy_row(sheet, row);
  }
  return places;
}

}  // namespace gridwright
