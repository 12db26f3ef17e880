#include "input/community/members.hpp"
#include "input/project_archive.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/extension.hpp"
#include "jobs/task.hpp"

namespace gridwright {
namespace {

/// A node keeps only the text of a scalar, so numbers and flags are recognised again.
Json scalar_json(const std::string& text) {
  const Json parsed = Json::parse(text, nullptr, false);
  return parsed.is_number() || parsed.is_boolean() ? parsed : Json(text);
}

Json node_json(const Node& node) {
  if (node.is_scalar()) return scalar_json(node.text);
  if (node.shape == Node::Shape::nothing) return nullptr;
  Json json = node.is_list() ? Json::array() : Json::object();
  for (const Node& child : node.children) (node.is_list() ? json.emplace_back() : json[child.key]) = node_json(child);
  return json;
}

void add_member_table(const Node& community, Json& tables) {
  const Node* name = community.find("table");
  if (name == nullptr || !name->is_scalar()) return;
  try {
    const KeyTable table = read_member_table(beside(name->place("").file, name->text));
    tables[name->text] = {{"keys", table.keys}, {"rows", table.rows}};
  } catch (const InputError&) {
    return;  // The validation reports the fault.
  }
}

}  // namespace

Json outline(const std::string& path) {
  Diagnostics ignored;
  const Node root = read_scenario(scenario_path_in(path), ignored);
  Json tables = Json::object();
  if (const Node* community = root.find("community")) add_member_table(*community, tables);
  if (const Node* communities = root.find("communities")) {
    for (const Node& community : communities->children) add_member_table(community, tables);
  }
  return {{"scenario", node_json(root)}, {"tables", tables}};
}

}  // namespace gridwright
