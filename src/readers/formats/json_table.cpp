#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "readers/sheet.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

// Its objects are sorted maps: with keys in the file's order, a year of stamps as keys takes quadratic time.
using Json = nlohmann::json;

/// Mends what Python and people write but JSON forbids: NaN, a comma before a bracket, a code fence. Checks the limits.
std::string mend(std::string_view text, const std::string& path) {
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

bool is_keyed_by_time(const Json& json) {
  return json.is_object() && !json.empty() && (parse_moment(json.begin().key()) || is_unix_time(json.begin().key()));
}

bool is_column(const Json& json) { return json.is_array() && !json.empty() && json.front().is_primitive(); }

class Flattener {
 public:
  explicit Flattener(const std::string& path) : sheet_(path) { sheet_.format = "JSON"; }

  Sheet read(const Json& root) {
    search(root, nullptr, "value");
    if (longest_ == nullptr)
      refuse({sheet_.file},
             {"no-data", "The JSON holds no list.", "It needs a list of records, or a list for each column."});
    if (is_column(*longest_) || (is_keyed_by_time(*longest_) && longest_->begin()->is_primitive())) {
      gather_columns();
    } else {
      gather_records();
    }
    add_titles(root, "");
    for (const std::string& name : names_) sheet_.add_cell(sheet_.keep(name + unit_of(root, name)));
    sheet_.end_row(0);
    for (const std::vector<std::string_view>& row : rows_) {
      for (const std::string_view cell : row) sheet_.add_cell(cell);
      sheet_.end_row(0);
    }
    return std::move(sheet_);
  }

 private:
  void search(const Json& json, const Json* parent, const std::string& key) {
    if (json.is_array() || is_keyed_by_time(json)) {
      if (!json.empty() && (longest_ == nullptr || json.size() > longest_->size()))
        std::tie(longest_, parent_, key_) = std::tuple(&json, parent, key);
    }
    if (!json.is_structured()) return;
    for (const auto& item : json.items()) {
      if (item.value().is_structured()) search(item.value(), &json, json.is_object() ? item.key() : key);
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

  void gather_records() {
    std::size_t row = 0;
    for (const auto& item : longest_->items()) {
      if (longest_->is_object()) put(row, "time", item.key());
      put(row++, "", item.value());
    }
  }

  /// The longest list and its siblings of the same length.
  void gather_columns() {
    std::map<std::string, std::size_t> row_of_key;
    const auto gather = [&](const std::string& name, const Json& column) {
      for (const auto& item : column.items()) {
        const std::size_t row = row_of_key.emplace(item.key(), row_of_key.size()).first->second;
        if (column.is_object()) put(row, "time", item.key());
        put(row, name, item.value());
      }
    };
    if (parent_ == nullptr || !parent_->is_object()) return gather(key_, *longest_);
    for (const auto& item : parent_->items()) {
      if (item.value().type() != longest_->type() || !(is_column(item.value()) || is_keyed_by_time(item.value())))
        continue;
      if (2 * item.value().size() <= longest_->size()) continue;
      if (item.value().is_array() && item.value().size() != longest_->size()) {
        refuse({sheet_.file},
               {"ragged-row", fmt::format("The lists {} and {} differ in length.", quote(item.key()), quote(key_)),
                "Give each a value for every row."});
      }
      gather(item.key(), item.value());
    }
  }

  void add_titles(const Json& json, const std::string& key) {
    if (json.is_primitive()) sheet_.add_row({sheet_.keep(fmt::format("{}: {}", key, text_of(json)))}, 0);
    if (!json.is_object() || is_keyed_by_time(json)) return;
    for (const auto& item : json.items()) add_titles(item.value(), item.key());
  }

  /// From a map beside the data such as "hourly_units".
  static std::string unit_of(const Json& root, const std::string& name) {
    if (!root.is_object()) return "";
    for (const auto& item : root.items()) {
      if (contains(lower(item.key()), "unit") && item.value().contains(name) && item.value()[name].is_string()) {
        return fmt::format(" ({})", item.value()[name].get<std::string>());
      }
    }
    return "";
  }

  Sheet sheet_;
  const Json* longest_ = nullptr;
  const Json* parent_ = nullptr;
  std::string key_;
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> columns_;
  std::vector<std::vector<std::string_view>> rows_;
};

}  // namespace

Sheet parse_json_table(const std::string& text, const std::string& path) {
  const std::string mended = mend(text, path);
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
