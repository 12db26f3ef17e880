#include "service/routes/references.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <filesystem>

#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/document.hpp"
#include "readers/formats/encoding.hpp"

namespace gridwright::service {
namespace {

class ReferenceFinder {
 public:
  explicit ReferenceFinder(const Inputs& inputs) : inputs_(inputs) {}

  /// `key` is the one under which the file was named. It tells whether the file can name further ones.
  void follow_file(const std::string& path, const std::string& key) {
    const bool is_scenario = key == "extend" || key == "reference";
    if (!is_scenario && key != "table") return;
    try {
      const std::string text = decode_text(inputs_.content(path), path).text;
      if (is_scenario) return follow_node(parse_document(text, path), "", path);
      follow_cells(text, path);
    } catch (const InputError&) {
      return;  // Whoever reads the scenario reports the fault.
    }
  }

  std::set<std::string> found;

 private:
  void follow_node(const Node& node, const std::string& key, const std::string& owner) {
    for (const Node& child : node.children) follow_node(child, node.is_map() ? child.key : key, owner);
    if (node.is_scalar()) add(node.text, key, owner);
  }

  void follow_cells(std::string table, const std::string& owner) {
    std::replace_if(
        table.begin(), table.end(),
        [](char letter) {
          return contains(";\t|\r\n\"", {&letter, 1});
        },
        ',');
    for (const std::string_view cell : split(table, ',')) {
      if (contains(cell, ".")) add(std::string(trim(cell)), "file", owner);
    }
  }

  void add(const std::string& name, const std::string& key, const std::string& owner) {
    const auto normal = [](const std::string& path) { return std::filesystem::path(path).lexically_normal().string(); };
    const std::string wanted = normal(beside(owner, name));
    for (const auto& file : inputs_.files) {
      const std::string path = normal(file.first);
      const bool is_named = path == wanted || wanted.starts_with(path + "/") ||
                            (contains(wanted, "*") && ::fnmatch(wanted.c_str(), path.c_str(), FNM_PERIOD) == 0);
      if (is_named && found.insert(file.first).second) follow_file(file.first, key);
    }
  }

  const Inputs& inputs_;
};

}  // namespace

std::set<std::string> named_files(const Inputs& inputs) {
  ReferenceFinder finder(inputs);
  for (const std::string& scenario : inputs.scenarios) finder.follow_file(scenario, "extend");
  return std::move(finder.found);
}

}  // namespace gridwright::service
