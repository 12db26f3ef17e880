#include "input/yaml/overrides.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

/// The child that the front of the path names. A name may itself hold dots, so the longest match wins.
Node* existing_child(Node& parent, std::string_view path, std::size_t& length) {
  Node* found = nullptr;
  for (std::size_t index = 0; index < parent.children.size(); ++index) {
    const std::string key = parent.is_list() ? std::to_string(index) : parent.children[index].key;
    const bool matches = path.starts_with(key) && (path.size() == key.size() || path[key.size()] == '.');
    if (matches && (found == nullptr || key.size() > length)) {
      found = &parent.children[index];
      length = key.size();
    }
  }
  return found;
}

/// Where the rest begins in a path that leads into a map whose keys are paths themselves. It is 0 for any other path.
std::size_t inner_path_start(std::string_view path) {
  for (const std::string_view map : {"pathway.growth.", "uncertainty.files.", "uncertainty.draws."}) {
    if (path.starts_with(map)) return map.size();
  }
  const auto after = [&](std::string_view outer, std::string_view mark) {
    const std::size_t found = path.starts_with(outer) ? path.find(mark, outer.size()) : std::string_view::npos;
    return found == std::string_view::npos ? 0 : found + mark.size();
  };
  return after("pathway.stages.", ".") + after("uncertainty.scenarios.", ".updates.");
}

const Node* node_at(Node& root, std::string_view path) {
  Node* node = &root;
  for (std::size_t length = 0; node != nullptr && !path.empty(); path.remove_prefix(std::min(length + 1, path.size())))
    node = existing_child(*node, path, length);
  return node;
}

void assign(Node& parent, const std::string& reached, std::string_view path, Node value, bool removes) {
  if (parent.is_scalar()) {
    refuse({},
           {"bad-override", fmt::format("{} is the single value {}, so it has no keys.", reached, quote(parent.text)),
            fmt::format("Replace it whole, as in {}=\"{{...}}\".", reached)});
  }
  if (parent.shape == Node::Shape::nothing) parent.shape = Node::Shape::map;
  const bool has_path_keys = inner_path_start(reached + ".") == reached.size() + 1;
  std::size_t length = has_path_keys ? path.size() : std::min(path.find('.'), path.size());
  Node* child = existing_child(parent, path, length);
  // An update that sets a single value does not stand in the way of one that goes on from there.
  if (has_path_keys && child != nullptr && child->is_scalar() && length < path.size())
    std::tie(child, length) = std::pair(nullptr, path.size());
  const std::string key(path.substr(0, length));
  const bool last = length == path.size();
  if (child == nullptr) {
    if (parent.is_list()) {
      refuse({}, {"bad-override", fmt::format("{} has no item {}.", reached, quote(key)),
                  fmt::format("It has {} items, counted from 0.", parent.children.size())});
    }
    // A path through an unknown name is probably a typing error. A new asset, bus or series has to be set as a whole.
    if (removes || (!last && (reached == "assets" || reached == "buses" || reached == "series"))) {
      refuse({},
             {"bad-override", fmt::format("There is no {}.", child_path(reached, key)), suggest(key, parent.keys())});
    }
    child = &parent.children.emplace_back(Node{Node::Shape::nothing, value.line, value.file, key});
  }
  if (!last) {
    assign(*child, child_path(reached, key), path.substr(length + 1), std::move(value), removes);
  } else if (removes) {
    parent.children.erase(parent.children.begin() + (child - parent.children.data()));
  } else {
    value.key = child->key;
    *child = std::move(value);
  }
}

void apply(Node& root, std::string_view path, const std::string& text) {
  const std::vector<std::string_view> keys = split(path, '.');
  if (text.empty() || keys.size() > most::nesting || std::find(keys.begin(), keys.end(), "") != keys.end()) {
    refuse({}, {"bad-override", "This is not of the form PATH=VALUE.",
                "Write it as assets.battery.size.capex=\"150 EUR/kWh\"."});
  }
  // Only brackets and quotes are read as YAML, so that "%" or "Plan B: more PV" need no quotes of their own.
  Node value = contains("[{\"'", text.substr(0, 1)) ? parse_document(text, override_source)
                                                    : Node{.shape = Node::Shape::scalar, .text = text};
  value.file = std::make_shared<const std::string>(override_source);
  forget_lines(value);
  assign(root, "", path, std::move(value), text == "null" || text == "~");
}

/// Returns the node that it has multiplied.
Node& multiply(Node& root, std::string_view path, const std::string& text) {
  const Quantity quantity = parse_quantity(text);
  const double factor = Conversion(quantity.unit, measures::share, "")(quantity.number);
  Node* node = &root;
  for (std::size_t begin = 0; begin < path.size();) {
    const std::string_view rest = path.substr(begin);
    std::size_t length = std::min(rest.find('.'), rest.size());
    Node* child = existing_child(*node, rest, length);
    if (child == nullptr) {
      refuse({}, {"bad-override", fmt::format("There is no {} to multiply.", path.substr(0, begin + length)),
                  node->is_map() ? suggest(rest.substr(0, length), node->keys()) : "Check the path."});
    }
    node = child;
    begin += length + 1;
  }
  const std::string_view old = trim(node->text);
  if (!contains(path, ".")) refuse({}, not_multipliable());
  if (node->is_scalar() && !old.empty() && (is_digit(old.front()) || contains("+-.", old.substr(0, 1)))) {
    const Quantity written = parse_quantity(old);
    node->text = trim(fmt::format("{:.12g} {}", written.number * factor, written.unit));
  } else {
    node->factor *= factor;
  }
  return *node;
}

}  // namespace

Problem not_multipliable() {
  return {"bad-override", "Only a number or a series can be multiplied.", "Name one of its numbers, or set it with =."};
}

void apply_entry(Node& root, const Node& entry) {
  const std::string_view path = trim(entry.key);
  if (path.ends_with('*')) {
    Node& product = multiply(root, trim(path.substr(0, path.size() - 1)), entry.text);
    // A fault in the product is reported at the factor.
    std::tie(product.file, product.line) = std::pair(entry.file, entry.line);
    return;
  }
  if (split(path, '.').size() > most::nesting) refuse({}, {"bad-override", "This path is too long.", "Check it."});
  assign(root, "", path, entry, entry.shape == Node::Shape::nothing);
}

std::string spelt_as_in(const Node& root, std::string_view path, bool starts_with_name) {
  std::string spelt;
  const Node* node = &root;
  // `names` counts the coming parts of the path that are the user's own names, such as a member and one of its assets.
  for (int names = starts_with_name ? 1 : 0; !path.empty();) {
    const Node* found = nullptr;
    std::size_t length = 0;
    // A name may contain dots, so the longest matching key wins. Among equals, the one in the same letter case wins.
    for (std::size_t index = 0; node != nullptr && index < node->children.size(); ++index) {
      const std::string key = node->is_list() ? std::to_string(index) : node->children[index].key;
      const bool ends_there =
          path.size() == key.size() || (path.size() > key.size() && contains(".*", path.substr(key.size(), 1)));
      if (!ends_there || lower(path.substr(0, key.size())) != lower(key)) continue;
      if (found == nullptr || key.size() > length || (key.size() == length && path.starts_with(key)))
        std::tie(found, length) = std::pair(&node->children[index], key.size());
    }
    if (found == nullptr) length = std::min(path.find('.'), path.size());
    const std::string_view written = path.substr(0, length);
    std::string key =
        names > 0 && !is_among(lower(written), "tariff like count") ? std::string(written) : lower(written);
    if (found != nullptr && node->is_map()) key = found->key;
    if (names > 0) {
      --names;
    } else if (is_among(key, "members templates")) {
      names = 2;
    } else if (is_among(key,
                        "assets buses series each shared profiles blocks inputs byproducts levies demand_charges "
                        "constraints flows escalations reserves sharing_keys ownership_shares "
                        "sizes")) {
      names = 1;
    }
    spelt += key + std::string(path.substr(length, 1));
    path.remove_prefix(std::min(length + 1, path.size()));
    node = found;
  }
  return spelt;
}

bool is_factor(std::string_view assignment) { return trim(assignment.substr(0, assignment.find('='))).ends_with('*'); }

void apply_overrides(Node& root, const std::vector<std::string>& assignments, Diagnostics& diagnostics) {
  for (const std::string_view assignment : assignments) {
    const std::size_t equals = std::min(assignment.find('='), assignment.size());
    const std::string_view path =
        trim(assignment.substr(0, is_factor(assignment) ? assignment.rfind('*', equals) : equals));
    try {
      const std::string text(trim(assignment.substr(std::min(equals + 1, assignment.size()))));
      if (is_factor(assignment) && inner_path_start(path) > 0 && node_at(root, path) == nullptr) {
        // There is no such value to multiply, so this sets the factor of a stage or a scenario.
        apply(root, std::string(path) + "*", text);
      } else if (is_factor(assignment)) {
        multiply(root, path, text);
      } else {
        apply(root, path, text);
      }
    } catch (const InputError& error) {
      diagnostics.adopt(error, {override_source, 0, std::string(path)});
    }
  }
}

}  // namespace gridwright
