#include "importers/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/text.hpp"

namespace gridwright::importers {
namespace {

std::string in_quotes(const std::string& text) {
  std::string written = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') written += '\\';
    written +=
        letter >= 0 && letter < ' ' ? fmt::format("\\x{:02x}", static_cast<int>(letter)) : std::string(1, letter);
  }
  return written + '"';
}

std::string scalar(const std::string& text) {
  const bool is_plain = !text.empty() && text == trim(text) && lower(text) != "null" && text != "-" &&
                        !text.starts_with("- ") && !text.starts_with('%') &&
                        std::all_of(text.begin(), text.end(), [](char letter) {
                          return is_letter(letter) || is_digit(letter) || contains(" _-+./()%", {&letter, 1});
                        });
  return is_plain ? text : in_quotes(text);
}

/// Other readers of YAML, such as the web application's, would take a plain 007 as a number and NO as false.
std::string name_scalar(const std::string& name) {
  const bool is_word = !name.empty() && is_letter(name.front()) && !is_among(lower(name), "true false yes no on off");
  return is_word ? scalar(name) : in_quotes(name);
}

std::string on_one_line(const Node& node) {
  if (!node.is_map())
    return is_among(node.key, "name bus from to rated carrier column") ? name_scalar(node.text) : scalar(node.text);
  std::vector<std::string> entries;
  entries.reserve(node.children.size());
  for (const Node& child : node.children) entries.push_back(name_scalar(child.key) + ": " + on_one_line(child));
  return "{" + join(entries, ", ") + "}";
}

/// Writes a map as YAML. Down to `depth`, each entry has its own line. Below that, a map takes one line if it fits.
std::string block(const Node& map, int depth, const std::string& indent = "") {
  constexpr std::size_t width = 110;
  std::string text;
  for (const Node& child : map.children) {
    const std::string key = indent + name_scalar(child.key) + ":";
    const std::string line = key + " " + on_one_line(child);
    const bool is_split = !child.children.empty() && (depth > 0 || line.size() > width);
    text += is_split ? key + "\n" + block(child, depth - 1, indent + "  ") : line + "\n";
  }
  return text;
}

}  // namespace

Node word(std::string text) { return {.shape = Node::Shape::scalar, .text = std::move(text)}; }

Node figure(double number, const std::string& unit) {
  return word(fmt::format("{:.12g}{}{}", number + 0.0, unit.empty() ? "" : " ", unit));
}

Node map_of(std::initializer_list<std::pair<std::string, Node>> entries) {
  Node map{Node::Shape::map};
  for (const auto& [key, value] : entries) put(map, key, value);
  return map;
}

Node& put(Node& map, std::string key, Node value) {
  value.key = std::move(key);
  return map.children.emplace_back(std::move(value));
}

void Draft::vary(Node& map, const std::string& key, const Series& values, const std::string& owner, double usual,
                 const std::string& unit) {
  if (values.is(usual)) return;
  if (values.is_constant()) {
    put(map, key, figure(values[0], unit));
    return;
  }
  std::string name;
  for (const char letter : lower(owner + " " + key)) {
    if (is_letter(letter) || is_digit(letter)) {
      name += letter;
    } else if (!name.empty() && !name.ends_with('_')) {
      name += '_';
    }
  }
  if (std::any_of(columns_.begin(), columns_.end(), [&](const auto& column) { return column.first == name; }))
    name += fmt::format("_{}", columns_.size() + 1);
  columns_.emplace_back(name, values);
  Node& series = put(map, key, map_of({{"file", word("series.csv")}, {"column", word(name)}}));
  if (!unit.empty()) {
    put(series, "unit", word(unit));
  } else if (is_among(key, "power drain")) {
    put(series, "unit", word("kW"));
  } else if (is_among(key, "price cost")) {
    put(series, "unit", word(currency + "/kWh"));
  }
}

void Draft::differ(const std::string& remark) {
  if (std::find(differences_.begin(), differences_.end(), remark) == differences_.end()) differences_.push_back(remark);
}

std::string Draft::yaml(std::vector<std::string> comments, const std::vector<Diagnostic>& warnings) const {
  for (Diagnostic warning : warnings) {
    warning.file = std::filesystem::path(warning.file).filename();
    comments.push_back(warning.text());
  }
  std::string text;
  for (const std::string& comment : comments) text += "# " + replace_all(printable(comment), "\n", " ") + "\n";
  text += block(heading, 0);
  for (const auto& [key, map] : {std::pair("buses", &buses), std::pair("assets", &assets), std::pair("limits", &limits),
                                 std::pair("constraints", &constraints)}) {
    if (!map->children.empty()) text += fmt::format("\n{}:\n{}", key, block(*map, map == &buses ? 0 : 1, "  "));
  }
  return text;
}

std::string Draft::csv(Instant start, std::int64_t step_seconds, int steps) const {
  std::string text = "time";
  for (const auto& column : columns_) text += "," + column.first;
  const Zone zone;
  for (int step = 0; step < steps; ++step) {
    text += "\n" + zone.iso(start + step * step_seconds);
    for (const auto& column : columns_) text += fmt::format(",{}", column.second[step] + 0.0);
  }
  return text + "\n";
}

}  // namespace gridwright::importers
