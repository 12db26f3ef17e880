#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "readers/formats/formats.hpp"
#include "readers/formats/json_lists.hpp"

namespace gridwright {
namespace {

using json_lists::is_keyed_by_time;
using json_lists::Json;
using json_lists::JsonList;

/// Repairs what Python and people write but JSON forbids: NaN, a trailing comma and a code fence. It also checks the
/// size limits.
std::string repair_json(std::string_view text, const std::string& path) {
  std::string result;
  result.reserve(text.size());
  std::size_t depth = 0;
  auto values = static_cast<std::size_t>(std::count(text.begin(), text.end(), ','));
  while (!text.empty()) {
    std::size_t length = 1;
    if (text.starts_with("//") || text.starts_with("```")) {
      text.remove_prefix(std::min(text.find('\n'), text.size()));
      continue;
    }
    if (text.starts_with("NaN")) {
      result += "null";
      text.remove_prefix(3);
      continue;
    }
    if (text.front() == '"') {
      while (length < text.size() && text[length] != '"') length += text[length] == '\\' ? 2 : 1;
      length = std::min(length + 1, text.size());
    } else if (text.front() == '[' || text.front() == '{') {
      ++depth;
      ++values;
    } else if (text.front() == ']' || text.front() == '}') {
      depth -= depth > 0 ? 1 : 0;
      if (const std::size_t last = result.find_last_not_of(" \n\t"); last != std::string::npos && result[last] == ',')
        result[last] = ' ';
    }
    if (depth > most::nesting || values > most::json_values) {
      refuse({path},
             {"past-limit",
              fmt::format("The JSON is past the limit of {} levels or {} values.", most::nesting, most::json_values),
              "Save the table as CSV."});
    }
    result += text.substr(0, length);
    text.remove_prefix(length);
  }
  return result;
}

bool is_column(const Json& json) { return json.is_array() && !json.empty() && json.front().is_primitive(); }

class Flattener {
 public:
  explicit Flattener(const std::string& path) : sheet_(path) { sheet_.format = "JSON"; }

  Sheet read(const Json& root) {
    const std::vector<JsonList> lists = json_lists::find_lists(root);
    if (lists.empty())
      refuse({sheet_.file},
             {"no-data", "The JSON holds no list.", "It needs a list of records, or a list for each column."});
    const Json& first_item = *lists.front().item;
    const bool are_places = lists.size() > 1 && first_item.contains("latitude");
    for (std::size_t index = 0; index < lists.size(); ++index) {
      const std::size_t first_row = rows_.size();
      gather(lists[index], first_row);
      const Json label = are_places ? Json(index) : name_of(*lists[index].item, index);
      for (std::size_t row = first_row; row < rows_.size() && lists.size() > 1; ++row)
        put(row, are_places ? "location_id" : "series", label);
    }
    if (are_places) add_places(lists);
    add_titles(root, "");
    if (lists.size() == 1 && &first_item != &root) add_titles(first_item, "");
    for (const std::string& name : names_) sheet_.add_cell(sheet_.keep(name + unit_of(first_item, name)));
    sheet_.end_row(0);
    for (const std::vector<std::string_view>& row : rows_) {
      for (const std::string_view cell : row) sheet_.add_cell(cell);
      sheet_.end_row(0);
    }
    return std::move(sheet_);
  }

 private:
  static Json name_of(const Json& item, std::size_t index) {
    for (const char* key : {"name", "label", "id"}) {
      if (item.contains(key) && item[key].is_string()) return item[key];
    }
    return fmt::format("item {}", index + 1);
  }

  /// Lists the places in the same layout as Open-Meteo's CSV files.
  void add_places(const std::vector<JsonList>& lists) {
    sheet_.add_row({"location_id", "latitude", "longitude", "elevation", "utc_offset_seconds"}, 0);
    for (std::size_t index = 0; index < lists.size(); ++index) {
      const Json& place = *lists[index].item;
      const auto field = [&](const char* key) {
        return place.contains(key) && place[key].is_primitive() ? text_of(place[key]) : "";
      };
      sheet_.add_row(
          {text_of(index), field("latitude"), field("longitude"), field("elevation"), field("utc_offset_seconds")}, 0);
    }
    sheet_.end_row(0);
  }

  void gather(const JsonList& data, std::size_t first_row) {
    if (is_column(*data.list) || (is_keyed_by_time(*data.list) && data.list->begin()->is_primitive())) {
      gather_columns(data, first_row);
    } else {
      gather_records(*data.list, first_row);
    }
  }

  std::string_view text_of(const Json& value) {
    if (value.is_null()) return "null";
    return trim(sheet_.keep(value.is_string() ? value.get<std::string>() : exact_cell(value.dump())));
  }

  void put(std::size_t row, const std::string& name, const Json& value) {
    if (value.is_structured()) {
      for (const auto& item : value.items())
        put(row,
            name.empty() ? (value.is_array() ? "field " + std::to_string(std::stoi(item.key()) + 1) : item.key())
                         : name + "." + item.key(),
            item.value());
      return;
    }
    const std::size_t column = columns_.emplace(name, names_.size()).first->second;
    if (column == names_.size()) names_.push_back(name);
    sheet_.check_size(row, names_.size(), names_.size() * row);
    if (rows_.size() <= row) rows_.resize(row + 1);
    if (rows_[row].size() <= column) rows_[row].resize(column + 1);
    rows_[row][column] = text_of(value);
  }

  void gather_records(const Json& list, std::size_t row) {
    for (const auto& item : list.items()) {
      if (list.is_object()) put(row, "time", item.key());
      put(row++, "", item.value());
    }
  }

  /// Takes the list and its siblings of the same length as columns.
  void gather_columns(const JsonList& data, std::size_t first_row) {
    std::map<std::string, std::size_t> row_of_key;
    const auto gather_one = [&](const std::string& name, const Json& column) {
      for (const auto& item : column.items()) {
        const std::size_t row = first_row + row_of_key.emplace(item.key(), row_of_key.size()).first->second;
        if (column.is_object()) put(row, "time", item.key());
        put(row, name, item.value());
      }
    };
    if (data.parent == nullptr || !data.parent->is_object()) return gather_one(data.name, *data.list);
    for (const auto& item : data.parent->items()) {
      if (item.value().type() != data.list->type() || !(is_column(item.value()) || is_keyed_by_time(item.value())))
        continue;
      if (2 * item.value().size() <= data.list->size()) continue;
      if (item.value().is_array() && item.value().size() != data.list->size()) {
        refuse({sheet_.file},
               {"ragged-row", fmt::format("The lists {} and {} differ in length.", quote(item.key()), quote(data.name)),
                "Give each a value for every row."});
      }
      gather_one(item.key(), item.value());
    }
  }

  void add_titles(const Json& json, const std::string& key) {
    if (json.is_primitive()) sheet_.add_row({sheet_.keep(fmt::format("{}: {}", key, text_of(json)))}, 0);
    if (key == "coordinates" && is_column(json)) {  // a point of GeoJSON
      const std::array<const char*, 3> names{"longitude", "latitude", "elevation"};
      for (std::size_t index = 0; index < std::min(json.size(), names.size()); ++index)
        add_titles(json[index], names[index]);
    }
    if (!json.is_object() || is_keyed_by_time(json)) return;
    for (const auto& item : json.items()) add_titles(item.value(), item.key());
  }

  /// Reads a column's unit from a map beside the data: "hourly_units": {NAME: UNIT} or "parameters": {NAME: {"units":
  /// UNIT}}.
  static std::string unit_of(const Json& described, const std::string& name) {
    if (!described.is_object()) return "";
    for (const auto& item : described.items()) {
      if (!item.value().contains(name)) continue;
      const Json& entry = item.value()[name];
      const bool is_nested = entry.contains("units");
      const Json& unit = is_nested ? entry["units"] : entry;
      if ((is_nested || contains(lower(item.key()), "unit")) && unit.is_string())
        return fmt::format(" ({})", unit.get<std::string>());
    }
    return "";
  }

  Sheet sheet_;
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> columns_;
  std::vector<std::vector<std::string_view>> rows_;
};

}  // namespace

Sheet parse_json_table(const std::string& text, const std::string& path) {
  const std::string mended = repair_json(text, path);
  try {
    return Flattener(path).read(Json::parse(mended, nullptr, true, true));
  } catch (const Json::parse_error& error) {
    const auto line =
        std::count(mended.begin(), mended.begin() + static_cast<std::ptrdiff_t>(std::min(error.byte, mended.size())),
                   '\n') +
        1;
    const std::string_view what = error.what();
    refuse({path, static_cast<int>(line)},
           {"syntax", fmt::format("This is not valid JSON: {}.", what.substr(what.find(": ") + 2, 200)),
            "Check the brackets, quotes and commas."});
  } catch (const Json::out_of_range&) {
    refuse({path}, {"past-limit", "The JSON holds a number that is too large.", "Check the export."});
  }
}

}  // namespace gridwright
