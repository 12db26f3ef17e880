#include "input/planning/shared_sizes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/format.hpp"
#include "core/text.hpp"
#include "model/data/vintage.hpp"

namespace gridwright {
namespace {

using SizesByName = std::map<std::string, const SizeRange*>;

SizesByName sizes_of(const System& block) {
  SizesByName sizes;
  for (const SizeRange& size : block.sizes) sizes[size.name] = &size;
  return sizes;
}

bool allow_the_same(const SizeRange& one, const SizeRange& other, bool has_stages) {
  SizeRange::Terms terms = other.terms;
  if (!has_stages) terms.life = one.terms.life;  // it then only sets the annuity
  return one.existing == other.existing && one.unit == other.unit && one.terms == terms;
}

/// A size that the optimiser chooses in any block has to allow the same choices in all scenarios.
void check_scenarios(const ScenarioTree& tree) {
  std::set<std::string> chosen;
  for (const System& block : tree.blocks) {
    for (const SizeRange& size : block.sizes) {
      if (size.is_chosen) chosen.insert(size.name);
    }
  }
  for (int block = 0; block < tree.block_count(); ++block) {
    const SizesByName first = sizes_of(tree.blocks[block - block % tree.scenario_count()]);
    const SizesByName own = sizes_of(tree.blocks[block]);
    for (const std::string& name : chosen) {
      if (first.contains(name) == own.contains(name) &&
          (!own.contains(name) || allow_the_same(*first.at(name), *own.at(name), !tree.stages.empty())))
        continue;
      const Problem problem{
          "conflict",
          fmt::format("The size of {} is chosen once for all scenarios, but what it may be differs from scenario {}.",
                      quote(name), quote(tree.scenarios.front())),
          "Let scenarios change its prices or its availability, and not its bounds, its unit, what exists, whether it "
          "has a set-up cost or, in a pathway, its life."};
      throw InputError({tree.within(block, locate((own.contains(name) ? own : first).at(name)->place, problem))});
    }
  }
}

void follow_stages(ScenarioTree& tree) {
  for (int block = tree.scenario_count(); block < tree.block_count(); ++block) {
    SizesByName earlier = sizes_of(tree.blocks[block - tree.scenario_count()]);
    for (SizeRange& size : tree.blocks[block].sizes) {
      const auto before = earlier.extract(size.name);
      size.is_chosen = size.is_chosen || (before && before.mapped()->is_chosen);
    }
    for (const auto& [name, size] : earlier) {
      if (!size->is_chosen && size->highest == size->existing) continue;
      throw InputError({tree.within(
          block, locate(size->place,
                        {"bad-override",
                         fmt::format("The size of {} is removed, but what earlier stages add to it is still paid for.",
                                     quote(name)),
                         "Keep it, and set its max_added to 0 or its availability to 0."}))});
    }
  }
}

}  // namespace

std::vector<SizeRange> shared_sizes(ScenarioTree& tree) {
  check_scenarios(tree);
  follow_stages(tree);
  if (tree.stages.empty()) return tree.blocks[tree.shown_block()].sizes;
  std::vector<SizeRange> additions;
  for (int stage = 0; stage < tree.stage_count(); ++stage) {
    for (const SizeRange& size : tree.blocks[tree.index(stage, tree.likeliest())].sizes) {
      additions.push_back({addition_name(tree.stages[stage].year, size.name), size.place, size.dimension,
                           size.is_chosen, 0, 0, size.highest - size.existing, size.unit});
    }
  }
  return additions;
}

void check_totals(const System& system) {
  if (!has_pathway(system)) return;
  const ScenarioTree& tree = *system.tree;
  std::map<std::string, std::vector<Vintage>> built;
  for (int stage = 0; stage < tree.stage_count(); ++stage) {
    const int year = tree.stages[stage].year;
    for (const SizeRange& size : tree.blocks[tree.index(stage, 0)].sizes) {
      double total = size.existing;
      for (const Vintage& vintage : built[size.name]) total += vintage.is_in_service(year) ? vintage.amount : 0;
      const auto given = system.design.find(addition_name(year, size.name));
      const double lacking = std::max(0.0, size.terms.min - total);
      const double forced = size.unit ? *size.unit * std::ceil(lacking / *size.unit - 1e-9) : lacking;
      const double added = given != system.design.end() ? given->second : forced;
      built[size.name].push_back({.year = year, .life = size.terms.life, .amount = added});
      total += added;
      const double nearest = std::clamp(total, size.terms.min, size.terms.max);
      if (given == system.design.end() || std::abs(nearest - total) <= 1e-6 * std::max(1.0, total)) continue;
      const auto shown = size.dimension == Dimension::power ? format::power : format::energy;
      refuse(size.place,
             {"conflict",
              fmt::format("The given design has {} in service in {}, but the nearest that the scenario allows is {}.",
                          shown(total), year, shown(nearest)),
              "Widen the range."});
    }
  }
}

}  // namespace gridwright
