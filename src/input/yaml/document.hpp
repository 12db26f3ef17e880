#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace gridwright {

/// A part of a YAML or JSON document, which remembers where it was written.
struct Node {
  enum class Shape { nothing, scalar, list, map };

  Shape shape = Shape::nothing;
  int line = 0;
  std::shared_ptr<const std::string> file;
  std::string key;  ///< Its key, if its parent is a map.
  std::string text;
  std::vector<Node> children;
  std::shared_ptr<const std::string> origin;  ///< The path under which it was written, if it has been moved.
  double factor = 1;                          ///< The factor by which an override multiplies this series.

  [[nodiscard]] bool is_scalar() const { return shape == Shape::scalar; }
  [[nodiscard]] bool is_list() const { return shape == Shape::list; }
  [[nodiscard]] bool is_map() const { return shape == Shape::map; }
  [[nodiscard]] const Node* find(std::string_view wanted) const;
  [[nodiscard]] Node* find(std::string_view wanted);
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] Place place(std::string field) const { return {file ? *file : "", line, std::move(field)}; }
};

/// "assets" and "pv" give "assets.pv".
std::string child_path(std::string_view parent, std::string_view key);

/// Parses YAML or JSON in UTF-8, with aliases and merge keys resolved. Throws InputError.
Node parse_document(const std::string& text, const std::string& file);
/// The same from a file in any encoding.
Node read_document(const std::string& path, Diagnostics& diagnostics);

/// Clears the line numbers of a tree that was generated from a file, and not parsed from it.
void forget_lines(Node& node);
/// The tree as YAML on one line.
std::string flow_text(const Node& node);

}  // namespace gridwright
