#include "importers/mvs/item.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/bounds.hpp"
#include "core/io/files.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/formats/encoding.hpp"
#include "readers/formats/formats.hpp"

namespace gridwright::importers::mvs {
namespace {

bool is_among(std::string_view word, std::string_view words) {
  const std::vector<std::string_view> parts = split(words, ' ');
  return std::find(parts.begin(), parts.end(), word) != parts.end();
}

bool is_blank(const Node& node) {
  return node.children.empty() && (trim(node.text).empty() || is_among(lower(trim(node.text)), "none na nan null"));
}

}  // namespace

Place Item::place(const std::string& key) const {
  const Node* own = node_.find(key);
  return (own != nullptr ? *own : node_).place(child_path(name(), key));
}

const Node* Item::find(const std::string& key) {
  used_.insert(key);
  const Node* found = node_.find(key);
  return found == nullptr || is_blank(*found) ? nullptr : found;
}

const Node& Item::need(const std::string& key) {
  const Node* found = find(key);
  if (found == nullptr) refuse(place(key), {"missing-key", key + " is missing.", "Give it a value."});
  return *found;
}

std::string Item::text(const std::string& key) {
  const Node* found = find(key);
  return found == nullptr ? "" : std::string(trim(found->text));
}

std::vector<std::string> Item::names(const std::string& key) {
  const Node& value = need(key);
  std::vector<std::string> all;
  for (const Node& each : value.is_list() ? value.children : std::vector{value}) all.emplace_back(trim(each.text));
  return all;
}

bool Item::flag(const std::string& key) {
  const std::string word = lower(text(key));
  if (!word.empty() && !is_among(word, "true t 1 false f 0"))
    refuse(place(key), {"wrong-shape", quote(text(key)) + " is neither True nor False.", "Write one of these."});
  return is_among(word, "true t 1");
}

double Item::number_in(const Node& value, const std::string& key) const {
  const std::optional<double> number = parse_number(trim(value.text));
  if (!number)
    refuse(value.place(child_path(name(), key)),
           {"not-a-number", (value.is_scalar() ? quote(value.text) : "This") + " is not a number.",
            "Write one number, with a decimal point."});
  return *number;
}

std::optional<double> Item::optional(const std::string& key) {
  return find(key) != nullptr ? std::optional(number(key)) : std::nullopt;
}

double Item::number(const std::string& key) { return number_in(need(key), key); }

Series Item::series_of(const Node& value, const std::string& key) const {
  if (const Node* file = value.find("file_name")) {
    const Node* header = value.find("header");
    return column_of(file->text, header != nullptr ? header->text : "", place(key));
  }
  if (!value.is_list()) return number_in(value, key);
  return value.children.size() == 1 ? series_of(value.children.front(), key) : fitted(value.children, place(key));
}

std::vector<Series> Item::each_of(const std::string& key, std::size_t count) {
  const Node* value = find(key);
  std::vector<Series> all;
  if (value == nullptr || !value->is_list()) return all;
  if (value->children.size() != count)
    refuse(place(key), {"conflict", fmt::format("This lists {} values for {} busses.", value->children.size(), count),
                        "Give one for each."});
  for (const Node& each : value->children) all.push_back(series_of(each, key));
  return all;
}

std::optional<Series> Item::profile() {
  const std::string file = text("file_name");
  if (find("timeseries") != nullptr) return series("timeseries");
  return file.empty() ? std::nullopt : std::optional(column_of(file, "", place("file_name")));
}

Series Item::fitted(const std::vector<Node>& cells, const Place& place) const {
  if (std::ssize(cells) < source_.steps)
    refuse(place, {"short-series", fmt::format("The series has {} values for {} steps.", cells.size(), source_.steps),
                   "Lengthen it, or shorten evaluated_period."});
  const auto gaps = std::count_if(cells.begin(), cells.begin() + source_.steps, is_blank);
  if (gaps > 0)
    source_.diagnostics.warn(place, {"filled", fmt::format("Missing values become 0, as in MVS: {} of them.", gaps)});
  return Series::generate(source_.steps,
                          [&](int step) { return is_blank(cells[step]) ? 0 : number_in(cells[step], "series"); });
}

Series Item::column_of(const std::string& file, const std::string& header, const Place& place) const {
  const auto path = std::make_shared<const std::string>(std::filesystem::path(source_.folder) / file);
  const Sheet sheet = parse_delimited(decode_text(read_file(*path, most::data_bytes), *path).text, *path, ',');
  std::vector<std::string> headers;
  for (int column = 0; sheet.rows() > 0 && column < sheet.width(0); ++column)
    headers.emplace_back(trim(sheet.cell(0, column)));
  const auto column =
      header.empty() ? 0 : static_cast<int>(std::find(headers.begin(), headers.end(), trim(header)) - headers.begin());
  if (column == std::ssize(headers))
    refuse(place, {"unknown-column", fmt::format("{} has no column {}.", quote(file), quote(header)),
                   suggest(header, headers)});
  if (parse_number(headers[column]))
    source_.diagnostics.warn(
        {*path, 1},
        {"not-carried", "The first line is a number, but is taken as the header, as in MVS.", "Add a header."});
  std::vector<Node> cells;
  for (int row = 1; row < sheet.rows() && std::ssize(cells) < source_.steps; ++row) {
    if (sheet.width(row) > sheet.width(0))
      refuse({*path, sheet.line(row)}, {"bad-table", "The row has more cells than the header.", "Use decimal points."});
    if (sheet.width(row) == 0) {
      source_.diagnostics.warn({*path, sheet.line(row)}, {"not-carried", "This empty line is no step, as in MVS."});
    } else {
      cells.push_back({Node::Shape::scalar, sheet.line(row), path, "", std::string(sheet.cell(row, column))});
    }
  }
  return fitted(cells, place);
}

void Item::name_unused() const {
  constexpr std::string_view descriptive =
      "label unit type_oemof type_asset unique_id dispatchable assets energyVector storage_filename project_id "
      "scenario_id output_lp_file store_oemof_results";
  std::vector<std::string> unused;
  for (const Node& entry : node_.children) {
    if (used_.contains(entry.key) || is_among(entry.key, descriptive) || is_blank(entry) ||
        lower(entry.text) == "false" || parse_number(entry.text) == 0.0)
      continue;
    unused.push_back(entry.key);
  }
  if (!unused.empty())
    source_.diagnostics.warn(node_.place(name()), {"not-carried", "Not carried over: " + join(unused, ", ") + "."});
}

}  // namespace gridwright::importers::mvs
