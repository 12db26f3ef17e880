#include "readers/formats/xml.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"

namespace gridwright {

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node) == name; });
}

std::string_view child_text(pugi::xml_node parent, std::string_view name) {
  return trim(child(parent, name).text().get());
}

XmlDocument::XmlDocument(std::string text, std::string path) : file(std::move(path)), text_(std::move(text)) {
  const auto marks =
      std::count_if(text_.begin(), text_.end(), [](char letter) { return letter == '<' || letter == '='; });
  if (static_cast<std::size_t>(marks) > most::xml_tags) {
    refuse({file}, {"past-limit", fmt::format("The XML is past the limit of {} tags and attributes.", most::xml_tags),
                    "Download a shorter span of time."});
  }
  for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
    line_ends_.push_back(static_cast<std::ptrdiff_t>(at));
  if (const std::size_t at = text_.find("<!ENTITY"); at != std::string::npos) {
    refuse({file, line_at(static_cast<std::ptrdiff_t>(at))},
           {"unknown-format", "The XML declares an entity, and entities are not expanded.",
            "Write the values out, or download the file again."});
  }
  const pugi::xml_parse_result result =
      document_.load_buffer_inplace(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    refuse({file, line_at(result.offset)}, {"syntax", fmt::format("This is not valid XML: {}.", result.description()),
                                            "The file may be cut short. Download it again."});
  }
  check_depth();
}

double XmlDocument::number(pugi::xml_node parent, std::string_view name, double lowest, double highest) const {
  const std::string_view text = child_text(parent, name);
  const std::optional<double> value = parse_number(text);
  if (value && *value >= lowest && *value <= highest) return *value;
  refuse(place(parent), {"not-a-number",
                         text.empty() ? fmt::format("An element {} is missing here.", name)
                                      : fmt::format("{} is not a valid {}.", quote(text), name),
                         "Download the file again."});
}

int XmlDocument::line_at(std::ptrdiff_t offset) const {
  if (offset < 0) return 0;
  return static_cast<int>(std::lower_bound(line_ends_.begin(), line_ends_.end(), offset) - line_ends_.begin()) + 1;
}

void XmlDocument::check_depth() {
  struct Walker : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& node) override {
      return node.type() != pugi::node_element || static_cast<std::size_t>(depth()) < most::nesting;
    }
  } walker;
  if (document_.traverse(walker)) return;
  refuse({file}, {"past-limit", fmt::format("The XML is nested past the limit of {} levels.", most::nesting),
                  "Download the file again."});
}

}  // namespace gridwright
