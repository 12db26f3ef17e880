#include "importers/pypsa/folder.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <system_error>
#include <utility>

#include "core/text.hpp"
#include "importers/pypsa/attributes.hpp"

namespace gridwright::importers::pypsa {
namespace {

constexpr std::string_view other_route = "If it matters, solve the network with gridwright.pypsa.optimize.";

std::string some_of(std::vector<std::string> names) {
  constexpr std::size_t shown = 4;
  if (const std::size_t count = names.size(); count > shown + 1) {
    names.resize(shown);
    names.push_back(fmt::format("{} more", count - shown));
  }
  return list_of(names, "and");
}

/// One warning for each attribute and reason, one for all attributes without an effect, and one for all custom ones.
void name_omissions_of(const std::vector<Component>& components, std::vector<Diagnostic>& warnings) {
  std::set<std::string> without_effect;
  std::set<std::string> custom;
  std::map<std::pair<std::string, std::string>, std::pair<Place, std::vector<std::string>>> groups;
  for (const Component& component : components) {
    for (const auto& [attribute, reason, is_custom] : component.omissions()) {
      if (is_custom || reason.empty()) {
        (is_custom ? custom : without_effect).insert(attribute);
        continue;
      }
      auto& [place, names] = groups[{attribute, reason}];
      if (names.empty()) place = component.place(attribute);
      names.push_back(quote(component.name()));
    }
  }
  for (const auto& [key, group] : groups) {
    const std::string message = fmt::format("This is not carried over for {}. {}", some_of(group.second), key.second);
    warnings.push_back(locate(group.first, {"not-carried", message, std::string(other_route)}));
  }
  const auto name_all = [&](const std::set<std::string>& attributes, std::string_view opening) {
    if (attributes.empty()) return;
    const std::string all = join({attributes.begin(), attributes.end()}, ", ");
    warnings.push_back(locate({components.front().place("").file},
                              {"not-carried", fmt::format("{}, and are not carried over: {}.", opening, all), ""}));
  };
  name_all(custom, "These columns are not attributes of PyPSA 1.4");
  name_all(without_effect, "These attributes do not change PyPSA's optimum");
}

}  // namespace

Folder::Folder(std::string path) : path_(std::move(path)) {
  const std::string export_fix = "Name a folder that network.export_to_csv_folder() has written.";
  std::error_code error;
  if (std::filesystem::is_regular_file(path_, error))
    refuse({path_}, {"bad-path", "This is a file, and the command reads only PyPSA's CSV folder.",
                     "For netCDF, HDF5 or Excel, call gridwright.import_pypsa() in Python. " + export_fix});
  for (const auto& entry : std::filesystem::directory_iterator(path_, error)) {
    const std::string name = entry.path().filename();
    if (lower(name).ends_with(".csv") && !name.starts_with('.')) unread_.insert(name);
  }
  if (error) refuse({path_}, {"bad-path", fmt::format("The folder cannot be read: {}.", error.message()), export_fix});
  if (!has("buses"))
    refuse({path_}, {"bad-path", "This is no network of PyPSA, since it has no buses.csv with a bus.", export_fix});
}

std::string Folder::take(const std::string& name) {
  unread_.erase(name);
  return std::filesystem::path(path_) / name;
}

bool Folder::has(const std::string& list) const {
  const std::filesystem::path file = std::filesystem::path(path_) / (list + ".csv");
  return std::filesystem::exists(file) && CsvTable(file).rows() > 0;
}

std::vector<Component>& Folder::read(const std::string& list, const Snapshots& snapshots, Diagnostics& diagnostics) {
  std::vector<Component>& components = lists_.emplace_back();
  if (!unread_.contains(list + ".csv")) return components;
  ListFiles& files = files_.emplace_back(ListFiles{list, CsvTable(take(list + ".csv")), {}, snapshots});
  if (files.table.column("name") > 0)
    refuse({files.table.file(), 1, "name"},
           {"bad-table", "PyPSA takes the names from the first column.", "Move this column there."});
  std::set<std::string> names;
  for (int row = 0; row < files.table.rows(); ++row) {
    const Component& component = components.emplace_back(files, row);
    if (component.name().empty()) refuse(component.place("name"), {"bad-name", "The name is empty.", "Give it one."});
    if (!names.insert(component.name()).second)
      refuse(component.place("name"), {"duplicate-key", quote(component.name()) + " is there twice.", "Rename one."});
  }
  for (const std::string& name : std::set(unread_)) {
    // Piecewise curves end in -pw.csv, and stay unread.
    if (!name.starts_with(list + "-") || !name.ends_with(".csv") || name.ends_with("-pw.csv")) continue;
    const std::string attribute = name.substr(list.size() + 1, name.size() - list.size() - 5);
    const std::string path = take(name);
    if (is_output(list, attribute)) continue;
    CsvTable table(path);
    for (const std::string& header : table.headers()) {
      if (table.column(header) > 0 && !names.contains(header))
        diagnostics.fault({path, 1, header}, {"unknown-name", fmt::format("{}.csv has no {}.", list, quote(header)),
                                              suggest(header, {names.begin(), names.end()})});
    }
    std::vector<int> rows = snapshots.rows_in(table);
    files.series.emplace(attribute, ListFiles::Varying{std::move(table), std::move(rows)});
  }
  return components;
}

std::vector<Diagnostic> Folder::omissions() const {
  std::vector<Diagnostic> warnings;
  for (const std::vector<Component>& components : lists_) name_omissions_of(components, warnings);
  for (const std::string& name : unread_) {
    if (name == "sub_networks.csv") continue;
    warnings.push_back(locate({std::filesystem::path(path_) / name},
                              {"not-carried", "This table is not carried over.", std::string(other_route)}));
  }
  return warnings;
}

}  // namespace gridwright::importers::pypsa
