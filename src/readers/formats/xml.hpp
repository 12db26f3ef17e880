#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace gridwright {

/// Writers use different namespace prefixes, so the next three functions ignore them.
inline std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }
inline std::string_view local_name(pugi::xml_node node) { return local_name(node.name()); }
pugi::xml_node child(pugi::xml_node parent, std::string_view name);
/// Without white space at its ends; empty if there is no such child.
std::string_view child_text(pugi::xml_node parent, std::string_view name);

/// A data file in XML. A document that declares entities is refused, so none is ever expanded or fetched.
class XmlDocument {
 public:
  /// The text is UTF-8. Throws InputError.
  XmlDocument(std::string text, std::string path);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] int line(pugi::xml_node node) const { return line_at(node.offset_debug()); }
  [[nodiscard]] Place place(pugi::xml_node node) const { return {file, line(node)}; }
  /// The number in a child. Throws InputError if there is none, or if it is not between the bounds.
  [[nodiscard]] double number(pugi::xml_node parent, std::string_view name, double lowest, double highest) const;

  const std::string file;

 private:
  [[nodiscard]] int line_at(std::ptrdiff_t offset) const;
  void check_depth();

  std::string text_;
  std::vector<std::ptrdiff_t> line_ends_;
  pugi::xml_document document_;
};

}  // namespace gridwright
