#include "input/yaml/extension.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/io/reach.hpp"
#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "input/series/recipe_reader.hpp"

namespace gridwright {
namespace {

/// Whether a map replaces the base's map outright, because it describes something else and their keys cannot be merged.
bool replaces(const Node& base, const Node& own) {
  static const std::vector<std::string> whole{"daily",    "weekly", "monthly", "escalation", "carbon_escalation",
                                              "installed"};
  if (std::find(whole.begin(), whole.end(), own.key) != whole.end()) return true;
  const Node* type = own.find("type");
  if (type != nullptr && base.find("type") != nullptr && base.find("type")->text != type->text) return true;
  const auto origin = [](const Node& map) {
    const std::vector<std::string_view>& origins = series_section().needs;
    return std::find_if(origins.begin(), origins.end(), [&](std::string_view key) { return map.find(key) != nullptr; });
  };
  return origin(own) != origin(base) && std::max(origin(own), origin(base)) != series_section().needs.end();
}

/// Reads a scenario's bases, each of which may have its own.
class BaseReader {
 public:
  explicit BaseReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Node extended(Node root, const std::string& path) {
    if (!root.is_map()) {
      refuse({path, root.line}, {"wrong-shape", "This is not a scenario: it has to be a map with buses and assets.",
                                 "`gridwright init site` writes one to start from."});
    }
    const Node* link = root.find("extend");
    if (link == nullptr) return root;
    Node whole{Node::Shape::map, root.line, root.file};
    chain_.push_back(path);
    for (const Node& name : link->is_list() ? link->children : std::vector{*link}) {
      Node base = at(link->place("extend"), [&] { return read_base(name, path); });
      // The name and the description belong to one file, and are not inherited.
      std::erase_if(base.children, [](const Node& entry) { return entry.key == "name" || entry.key == "description"; });
      merge_over(whole, std::move(base), "");
    }
    chain_.pop_back();
    std::erase_if(root.children, [](const Node& entry) { return entry.key == "extend"; });
    merge_over(whole, std::move(root), "");
    return whole;
  }

 private:
  Node read_base(const Node& name, const std::string& owner) {
    if (!name.is_scalar())
      refuse({}, {"wrong-shape", "This has to be the name of a file, or a list of them.", "Write extend: base.yaml."});
    const std::string path = beside(owner, name.text);
    if (std::any_of(chain_.begin(), chain_.end(),
                    [&](const std::string& seen) { return reach::is_same_file(seen, path); }))
      refuse({}, {"extend-loop", fmt::format("Scenarios extend each other in a loop: {}.", list_of(chain_, "and")),
                  "Remove one extend."});
    if (++files_ > most::extensions)
      refuse({}, {"past-limit", fmt::format("The scenario is past the limit of {} extended files.", most::extensions),
                  "Merge some of them."});
    return extended(read_document(path, diagnostics_), path);
  }

  Diagnostics& diagnostics_;
  std::vector<std::string> chain_;
  std::size_t files_ = 0;
};

}  // namespace

void merge_over(Node& base, Node own, const std::string& path) {
  for (Node& entry : own.children) {
    Node* earlier = base.find(entry.key);
    if (earlier == nullptr) {
      base.children.push_back(std::move(entry));
    } else if (entry.shape == Node::Shape::nothing) {
      // An empty value removes a key. But a bus needs no keys, so an empty bus is kept.
      if (path != "buses") base.children.erase(base.children.begin() + (earlier - base.children.data()));
    } else if (earlier->is_map() && entry.is_map() && (path.empty() || !replaces(*earlier, entry))) {
      const std::string inner = child_path(path, entry.key);
      merge_over(*earlier, std::move(entry), inner);
    } else {
      *earlier = std::move(entry);
    }
  }
}

Node parse_scenario(const std::string& text, const std::string& path, Diagnostics& diagnostics) {
  return BaseReader(diagnostics).extended(parse_document(text, path), path);
}

Node read_scenario(const std::string& path, Diagnostics& diagnostics) {
  return BaseReader(diagnostics).extended(read_document(path, diagnostics), path);
}

}  // namespace gridwright
