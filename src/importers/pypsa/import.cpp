#include "importers/pypsa/import.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/text.hpp"
#include "importers/pypsa/branches.hpp"
#include "importers/pypsa/folder.hpp"
#include "importers/pypsa/translation.hpp"

namespace gridwright::importers::pypsa {
namespace {

void add_name(Folder& folder, Draft& draft) {
  const std::string path = folder.take("network.csv");
  if (!std::filesystem::exists(path)) return;
  const CsvTable table(path);
  const std::string_view name = table.rows() > 0 ? table.cell(0, table.column("name")) : "";
  if (!name.empty() && name != "Unnamed Network") put(draft.heading, "name", word(std::string(name)));
}

void add_time(const Snapshots& snapshots, Draft& draft) {
  const std::int64_t seconds = snapshots.step_seconds();
  const std::int64_t unit = seconds % seconds_an_hour == 0 ? seconds_an_hour : (seconds % 60 == 0 ? 60 : 1);
  const std::string step = fmt::format("{} {}", seconds / unit, unit == 1 ? "s" : (unit == 60 ? "min" : "h"));
  const std::string start =
      snapshots.start() % 60 == 0 ? display_wall(snapshots.start()) : Zone().iso(snapshots.start());
  put(draft.heading, "time",
      map_of({{"start", word(start)}, {"step", word(step)}, {"steps", figure(snapshots.steps())}}));
}

void add_components(Folder& folder, Translation& into) {
  Diagnostics diagnostics;
  const auto read = [&](const std::string& list) -> std::vector<Component>& {
    return folder.read(list, into.snapshots, diagnostics);
  };
  const auto for_each = [&](const std::string& list, const auto& add) {
    for (Component& component : read(list)) {
      try {
        if (component.flag("active", true)) {
          add(component, into);
        } else {
          component.leave_out("active", "");
          into.draft.differ("Components that are not active are left out.");
        }
      } catch (const InputError& error) {
        diagnostics.adopt(error, component.place(""));
        if (error.faults().front().code == "past-limit") diagnostics.throw_if_faulty();
      }
    }
  };
  for (Component& carrier : read("carriers")) into.carriers[carrier.name()] = &carrier;
  for (Component& bus : read("buses")) {
    into.buses[bus.name()] = &bus;
    const std::string carrier = into.carrier_of_bus(bus.name());
    const bool is_electric = carrier == "AC" || carrier == "DC";
    put(into.draft.buses, bus.name(), map_of({{"carrier", word(is_electric ? "electricity" : carrier)}}));
  }
  for_each("generators", add_generator);
  for_each("loads", add_load);
  for_each("storage_units", add_storage_unit);
  for_each("stores", add_store);
  for_each("links", add_link);
  for_each("processes", add_link);
  std::vector<Component>& line_types = read("line_types");
  Branches branches(line_types, read("transformer_types"), into);
  for_each("lines", [&](Component& line, Translation& /*unused*/) { branches.add_line(line); });
  for_each("transformers", [&](Component& each, Translation& /*unused*/) { branches.add_transformer(each); });
  for_each("global_constraints", add_global_constraint);
  for (auto& [name, carrier] : into.carriers) carrier->ignore(join(carrier->columns(), " "));
  diagnostics.throw_if_faulty();
}

}  // namespace

Imported import_network(const std::string& path) {
  Folder folder(path);
  Draft draft;
  put(draft.heading, "format", figure(1));
  add_name(folder, draft);
  const Snapshots snapshots(folder.take("snapshots.csv"), folder.has("stores") || folder.has("storage_units"), draft);
  add_time(snapshots, draft);
  Translation into(snapshots, draft);
  add_components(folder, into);
  into.finish();
  const std::vector<Diagnostic> warnings = folder.omissions();
  std::vector<std::string> comments{
      "Imported from PyPSA. Money is labelled EUR. A storage's size is its energy, and constraints are in kW and kWh.",
      "A source is marked renewable if its carrier's name says so, as wind or solar does. Check those marks."};
  comments.insert(comments.end(), draft.differences().begin(), draft.differences().end());
  return {draft.yaml(comments, warnings), draft.csv(snapshots.start(), snapshots.step_seconds(), snapshots.steps()),
          draft.differences(), warnings};
}

}  // namespace gridwright::importers::pypsa
