#include "input/design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "input/planning/shared_sizes.hpp"

namespace gridwright {

Design read_design(const std::string& path) {
  Diagnostics diagnostics;
  const Node summary = read_document(path, diagnostics);
  const Node* sizes = summary.find("sizes");
  const Node* pathway = summary.find("pathway");
  if (sizes != nullptr ? !sizes->is_map() : pathway == nullptr)
    refuse({path}, {"wrong-shape", "This has no map of sizes.", "Name the summary.json that optimize --out wrote."});
  Design design;
  const auto add = [&](const Node& size, const std::string& name, const std::string& field) {
    const std::optional<double> total = parse_number(size.text);
    if (!total || *total < 0 || *total > most::magnitude)
      refuse(size.place(field),
             {"not-a-number", quote(size.text) + " is not a size.", "Write a bare number in kW or kWh."});
    design[name] = *total;
  };
  if (sizes != nullptr) {
    for (const Node& size : sizes->children) add(size, size.key, "sizes." + size.key);
  }
  for (const Node& stage : pathway != nullptr ? pathway->children : std::span<const Node>()) {
    const Node* added = stage.find("added");
    for (const Node& size : added != nullptr ? added->children : std::span<const Node>()) {
      const std::string name = addition_name(stage.key, size.key);
      add(size, name, name);
    }
  }
  return design;
}

void settle_sizes(System& system, const Design& design) {
  Diagnostics diagnostics;
  std::vector<std::string> names;
  for (const SizeRange& size : system.sizes) {
    names.push_back(size.name);
    const auto found = design.find(size.name);
    if (found == design.end()) {
      if (size.is_chosen) {
        diagnostics.fault(size.place,
                          {"missing-size", fmt::format("The given design has no size for {}.", quote(size.name)),
                           has_pathway(system) ? "Use the summary.json or the Result.design of the same pathway."
                                               : "Use the result of the same scenario, or write this size as fixed."});
      }
      continue;
    }
    const auto shown = size.dimension == Dimension::power ? format::power : format::energy;
    double total = std::clamp(found->second, size.lowest, size.highest);
    // Rounding in the summary can put a size slightly off its bound, so it is snapped back.
    for (const double bound : {size.lowest, size.highest})
      total = std::abs(total - bound) < 1e-9 * total ? bound : total;
    if (size.unit) total = size.existing + *size.unit * std::round((total - size.existing) / *size.unit);
    if (std::abs(total - found->second) > 1e-6 * std::max(1.0, total)) {
      const std::string message =
          fmt::format("The given design has {} here, but the nearest that the scenario allows is {}.",
                      shown(found->second), shown(total));
      if (size.is_chosen) diagnostics.fault(size.place, {"conflict", message, "Widen the range."});
      diagnostics.warn(size.place, {"size-kept", message, "The scenario's size is used."});
    }
    if (size.is_chosen) system.design[size.name] = total;
  }
  for (const auto& [name, total] : design) {
    // The summary of a pathway holds its plan, and the last stage's sizes for a scenario without stages.
    if (name.starts_with("pathway.") != has_pathway(system)) continue;
    // "roof.panels" restates the size of "roof".
    const bool known = std::find(names.begin(), names.end(), name) != names.end() ||
                       std::find(names.begin(), names.end(), name.substr(0, name.rfind('.'))) != names.end();
    if (!known && total > 0)
      diagnostics.warn(
          {}, {"size-unused", fmt::format("The given design has a size {}, but the scenario has none.", quote(name)),
               suggest(name, names)});
  }
  diagnostics.throw_if_faulty();
  check_totals(system);
  system.info.warnings.insert(system.info.warnings.end(), diagnostics.warnings().begin(), diagnostics.warnings().end());
}

}  // namespace gridwright
