#include "importers/mvs/project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "core/bounds.hpp"
#include "core/io/files.hpp"
#include "core/text.hpp"
#include "readers/formats/encoding.hpp"
#include "readers/formats/formats.hpp"

namespace gridwright::importers::mvs {
namespace {

namespace fs = std::filesystem;

void relocate(Node& node, const Node& place) {
  node.file = place.file;
  node.line = place.line;
  for (Node& child : node.children) relocate(child, place);
}

/// Reads a CSV table of MVS. Each column after the column of units becomes a map of parameters.
Node read_table(const fs::path& path) {
  const std::string text = decode_text(read_file(path, most::scenario_bytes), path).text;
  const std::size_t before_unit = text.find_first_of(",;&\t");
  const Sheet sheet = parse_delimited(text, path, before_unit == std::string::npos ? ',' : text[before_unit]);
  int head = 0;
  while (head < sheet.rows() && lower(trim(sheet.cell(head, 1))) != "unit") ++head;
  if (head == sheet.rows())
    refuse({path, 1}, {"bad-table", "This is not a table of MVS.", "Its header has to start with ,unit."});
  const auto file = std::make_shared<const std::string>(path);
  Node table{Node::Shape::map, 1, file, path.stem()};
  for (int column = 2; column < sheet.width(head); ++column)
    table.children.push_back({Node::Shape::map, 1, file, std::string(trim(sheet.cell(head, column)))});
  for (int row = head + 1; row < sheet.rows(); ++row) {
    const std::string key(trim(sheet.cell(row, 0)));
    if (sheet.width(row) > sheet.width(head))
      refuse({path, sheet.line(row), key}, {"bad-table", "The row has more cells than the header.",
                                            "Put lists and texts in quotes, and use decimal points."});
    for (int column = 2; column < sheet.width(head) && sheet.width(row) > 0; ++column) {
      Node& item = table.children[column - 2];
      if (item.find(key) != nullptr)
        refuse({path, sheet.line(row), key}, {"duplicate-key", "This row is there twice.", "Remove one."});
      item.children.push_back(
          {Node::Shape::scalar, sheet.line(row), file, key, std::string(trim(sheet.cell(row, column)))});
    }
  }
  std::erase_if(table.children, [](const Node& item) {
    return item.key.empty() &&
           std::all_of(item.children.begin(), item.children.end(), [](const Node& cell) { return cell.text.empty(); });
  });
  return table;
}

Node read_folder(const fs::path& folder) {
  Node tree{Node::Shape::map, 0, std::make_shared<const std::string>(folder)};
  for (const std::string name : {"project_data", "economic_data", "simulation_settings", "constraints"}) {
    const Node table = read_table(folder / (name + ".csv"));
    if (table.children.size() != 1)
      refuse(table.place(""), {"bad-table", "This table needs one column of values.", "Put them after the units."});
    tree.children.emplace_back(table.children.front()).key = name;
  }
  for (const std::string name : {"fixcost", "energyBusses", "energyConsumption", "energyProduction", "energyConversion",
                                 "energyProviders", "energyStorage"})
    tree.children.push_back(read_table(folder / (name + ".csv")));
  for (Node& store : tree.children.back().children) {
    const Node* name = store.find("storage_filename");
    if (name == nullptr) refuse(store.place(store.key), {"missing-key", "storage_filename is missing.", "Add it."});
    for (const Node& part : read_table(folder / name->text).children) store.children.push_back(part);
  }
  return tree;
}

/// Rewrites the JSON of the web front end, which uses other key names, and lists in place of maps.
void adopt_front_end(Node& node) {
  static const std::map<std::string, std::string> names{{"energy_providers", "energyProviders"},
                                                        {"energy_consumption", "energyConsumption"},
                                                        {"energy_conversion", "energyConversion"},
                                                        {"energy_production", "energyProduction"},
                                                        {"energy_storage", "energyStorage"},
                                                        {"energy_busses", "energyBusses"},
                                                        {"energy_vector", "energyVector"},
                                                        {"installed_capacity", "installedCap"},
                                                        {"maximum_capacity", "maximumCap"},
                                                        {"optimize_capacity", "optimizeCap"},
                                                        {"optimize_cap", "optimizeCap"},
                                                        {"renewable_asset", "renewableAsset"},
                                                        {"input_timeseries", "timeseries"},
                                                        {"time_step", "timestep"},
                                                        {"asset_type", "type_asset"},
                                                        {"capacity", "storage capacity"},
                                                        {"input_power", "input power"},
                                                        {"output_power", "output power"},
                                                        {"soc_initial", "soc_initial, which MVS discards"}};
  if (const auto known = names.find(node.key); known != names.end()) node.key = known->second;
  for (Node& child : node.children) {
    adopt_front_end(child);
    if (const Node* label = child.find("label"); label != nullptr && node.is_list()) child.key = label->text;
  }
}

/// Replaces {unit, value} by the value, and a list or map in a cell by its parts.
void unwrap(Node& node) {
  const bool is_text = node.key.ends_with("_name") || node.key.ends_with("_description") || node.key == "label";
  std::string key = node.key;
  if (const Node* value = node.is_map() ? node.find("value") : nullptr) {
    Node inner = *value;
    node = std::move(inner);
  }
  if (node.is_scalar() && !is_text && (node.text.starts_with('[') || node.text.starts_with('{'))) {
    Node parsed;
    try {
      parsed = parse_document(node.text, "");
    } catch (const InputError&) {
      refuse(node.place(key),
             {"wrong-shape", quote(node.text) + " is not a list or a dictionary.", "Check its brackets."});
    }
    relocate(parsed, node);
    node = std::move(parsed);
  }
  node.key = std::move(key);
  for (Node& child : node.children) unwrap(child);
}

}  // namespace

Project read_project(const std::string& path, Diagnostics& diagnostics) {
  fs::path source(path);
  if (fs::is_directory(source)) {
    if (fs::exists(source / "csv_elements")) {
      if (fs::exists(source / "mvs_config.json"))
        diagnostics.warn({source / "mvs_config.json"},
                         {"not-carried", "The CSV tables are read in its place.", "Name it to import it."});
      source /= "csv_elements";
    } else if (fs::exists(source / "mvs_config.json")) {
      source /= "mvs_config.json";
    } else if (!fs::exists(source / "project_data.csv")) {
      refuse({path}, {"bad-path", "This folder has neither csv_elements nor mvs_config.json.",
                      "Name the project's input folder, or its JSON file."});
    }
  }
  const bool is_folder = fs::is_directory(source);
  Project project{is_folder ? read_folder(source) : read_document(source, diagnostics),
                  ((is_folder ? source / ".." : source.parent_path()) / "time_series").lexically_normal()};
  if (project.tree.find("energy_busses") != nullptr) adopt_front_end(project.tree);
  if (project.tree.find("energyBusses") == nullptr)
    refuse({source}, {"missing-key", "This is no project of MVS, since it has no busses.", "Name its input file."});
  unwrap(project.tree);
  return project;
}

}  // namespace gridwright::importers::mvs
