#include "input/planning/tree_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "core/random.hpp"
#include "core/text.hpp"
#include "input/planning/mean_records.hpp"
#include "input/planning/shared_sizes.hpp"
#include "input/planning/tree_settings.hpp"
#include "input/series/data_files.hpp"
#include "input/urdb/tariff_file.hpp"
#include "input/yaml/overrides.hpp"

namespace gridwright {
namespace {

void remove_key(Node* map, std::string_view key) {
  if (map != nullptr) std::erase_if(map->children, [&](const Node& entry) { return entry.key == key; });
}

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

class TreeReader {
 public:
  TreeReader(const Origin& origin, Diagnostics& diagnostics)
      : origin_(origin),
        settings_(read_tree_settings(origin.tree, diagnostics)),
        tree_(settings_.tree),
        plain_(origin) {
    plain_.warnings = diagnostics.warnings();
    if (!plain_.cache) plain_.cache = std::make_shared<SeriesCache>();
    remove_key(&plain_.tree, "pathway");
    remove_key(&plain_.tree, "uncertainty");
  }

  System read() {
    for (int stage = 0; stage < tree_.stage_count(); ++stage) read_stage(stage);
    System system = tree_.blocks[tree_.shown_block()];
    const System& first = tree_.blocks.front();
    system.has_reference = first.has_reference;
    system.reference = first.reference;
    system.sizes = shared_sizes(tree_);
    gather_assets(system);
    gather_info(system.info);
    system.tree = std::make_shared<const ScenarioTree>(std::move(tree_));
    return system;
  }

 private:
  void read_stage(int stage) {
    MeanRecords means;
    for (int scenario = 0; scenario < tree_.scenario_count(); ++scenario) {
      const auto note = [&](Record& record) { means.note(record, tree_.probabilities[scenario]); };
      tree_.blocks.push_back(read_block(stage, scenario, settings_.values_information ? note : Review()));
      check(tree_.index(stage, scenario));
      if (tree_.blocks.size() > 1) continue;
      // The first block settles the time axis and the reference for all.
      plain_.axis = tree_.blocks.front().axis;
      remove_key(plain_.tree.find("economics"), "reference");
    }
    if (!settings_.values_information) return;
    System& mean = tree_.mean_blocks.emplace_back(
        read_block(stage, tree_.likeliest(), [&](Record& record) { means.average(record); }));
    const double own_price = mean.economics.carbon_price;
    for (int scenario = 0; scenario < tree_.scenario_count(); ++scenario) {
      const System& block = tree_.blocks[tree_.index(stage, scenario)];
      mean.economics.carbon_price += tree_.probabilities[scenario] * (block.economics.carbon_price - own_price);
    }
  }

  [[nodiscard]] std::vector<const Update*> updates_of(int stage, int scenario) const {
    std::vector<const Update*> updates;
    for (const Update& update : settings_.of_stages[stage]) updates.push_back(&update);
    for (const Update& update : settings_.of_scenarios[scenario]) updates.push_back(&update);
    return updates;
  }

  [[nodiscard]] System read_block(int stage, int scenario, const Review& review) const {
    Origin origin = plain_;
    if (!tree_.stages.empty())
      origin.years = {tree_.stages[stage], {tree_.stages.front().year, tree_.stages.back().end}};
    const std::vector<const Update*> updates = updates_of(stage, scenario);
    Diagnostics diagnostics;
    for (const Update* update : updates) {
      const Node& entry = update->entry;
      if (is_factor(entry.key) && reaches_into_tariff(origin.tree, entry.key)) {
        origin.factors.push_back(entry.key + "=" + entry.text);
      } else {
        at(entry.place(update->written), [&] { apply_entry(origin.tree, entry); });
      }
    }
    for (const Diagnostic& warning : origin.warnings) diagnostics.warn(warning);
    try {
      return read_single_system(std::move(origin), diagnostics, review);
    } catch (const InputError& error) {
      if (updates.empty() && tree_.blocks.empty()) throw;
      std::vector<Diagnostic> faults;
      for (const Diagnostic& fault : error.faults())
        faults.push_back(tree_.within(tree_.index(stage, scenario), at_its_update(fault, updates)));
      throw InputError(std::move(faults));
    }
  }

  /// A factor on a tariff file is applied like an override, and so has lost its line.
  static Diagnostic at_its_update(Diagnostic fault, const std::vector<const Update*>& updates) {
    for (const Update* update : updates) {
      if (fault.file != override_source || update->entry.key != fault.field + "*") continue;
      const Place place = update->entry.place(update->written);
      std::tie(fault.file, fault.line, fault.field) = std::tuple(place.file, place.line, place.field);
    }
    return fault;
  }

  [[nodiscard]] Place section_place() const {
    const std::string key = tree_.stages.empty() ? "uncertainty" : "pathway";
    return origin_.tree.find(key)->place(key);
  }

  void check(int index) const {
    const System& block = tree_.blocks[index];
    const System& first = tree_.blocks.front();
    const auto refuse_here = [&](const Place& place, const Problem& problem) {
      throw InputError({tree_.within(index, locate(place, problem))});
    };
    const auto steps = static_cast<std::size_t>(block.axis.steps()) * tree_.block_count();
    if (steps * (block.assets.size() + block.buses.size()) > most::asset_steps) {
      refuse(section_place(),
             {"past-limit",
              fmt::format("All stages and scenarios together are past the limit of {} assets and buses times steps.",
                          most::asset_steps),
              "Use fewer of them, or longer steps."});
    }
    if (block.economics.sizes_without_trade) {
      const Node* economics = origin_.tree.find("economics");
      const Node* objective = economics != nullptr ? economics->find("objective") : nullptr;
      refuse(objective != nullptr ? objective->place("economics.objective") : section_place(),
             {"not-applicable",
              fmt::format("without_trade does not apply beside {}, which weighs total costs.", section_place().field),
              "Keep one of the two."});
    }
    if (block.sampling) {
      refuse(origin_.tree.find("time")->place("time.representative"),
             {"not-applicable",
              fmt::format("representative does not apply beside {}, because periods that represent one stage or "
                          "scenario need not represent another.",
                          section_place().field),
              "Remove it. Each stage and scenario is solved on all its steps."});
    }
    const auto is_same = [](const Bus& one, const Bus& other) {
      return one.name == other.name && one.carrier == other.carrier;
    };
    if (!std::equal(block.buses.begin(), block.buses.end(), first.buses.begin(), first.buses.end(), is_same)) {
      refuse_here(section_place(),
                  {"bad-override", "An update may not add or remove a bus, a member or a solar-thermal plant.",
                   "Write it for all years, and keep its size or its demand at 0 until it is wanted."});
    }
    for (const Limit& limit : block.limits) {
      if (!limit.counts_hours() || !limit.is_imposed || limit.value == 1 || tree_.block_count() == 1) continue;
      refuse(limit.place, {"not-applicable",
                           fmt::format("min_self_sufficient_hours below 100% does not apply beside {}, because its "
                                       "search chooses the hours of one horizon only.",
                                       section_place().field),
                           "Use min_autonomy instead."});
    }
  }

  /// The results of the whole list each asset that any block has.
  void gather_assets(System& system) const {
    std::set<std::string> names;
    for (const auto& asset : system.assets) names.insert(asset->name);
    for (const System& block : tree_.blocks) {
      for (const auto& asset : block.assets) {
        if (names.insert(asset->name).second) system.assets.push_back(asset);
      }
      for (std::size_t number = 0; number < std::min(system.communities.size(), block.communities.size()); ++number) {
        const std::vector<Community::Member>& members = block.communities[number].members;
        for (std::size_t member = 0; member < members.size(); ++member) {
          for (const std::string& name : members[member].assets)
            add_once(system.communities[number].members.at(member).assets, name);
        }
      }
    }
  }

  void gather_info(ScenarioInfo& info) const {
    info.origin = std::make_shared<const Origin>(origin_);
    info.prices.clear();
    std::string fingerprints = flow_text(origin_.tree);
    for (int index = 0; index < tree_.block_count(); ++index) {
      const ScenarioInfo& own = tree_.blocks[index].info;
      fingerprints += fmt::format(" {}", own.fingerprint);
      for (const std::string& field : own.synthetic) add_once(info.synthetic, field);
      const std::vector<const Update*> updates =
          updates_of(index / tree_.scenario_count(), index % tree_.scenario_count());
      for (const std::string& price : own.prices) {
        if (const std::optional<std::string> path = written_at(price, updates)) add_once(info.prices, *path);
      }
    }
    info.fingerprint = Random::seed_of(fingerprints);
    info.warnings = gathered_warnings();
  }

  /// The path at which the user has written the value of a field. Absent if it was drawn.
  static std::optional<std::string> written_at(const std::string& field, const std::vector<const Update*>& updates) {
    for (auto update = updates.rbegin(); update != updates.rend(); ++update) {
      const std::string& key = (*update)->entry.key;
      if (field != key && !field.starts_with(key + ".")) continue;
      return (*update)->is_generated ? std::nullopt : std::optional((*update)->written + field.substr(key.size()));
    }
    return field;
  }

  /// Each field warns once. A series or the weather is unused only if no block uses it.
  [[nodiscard]] std::vector<Diagnostic> gathered_warnings() const {
    const auto key_of = [](const Diagnostic& warning) {
      return std::tuple(warning.code, warning.file, warning.line, warning.field);
    };
    std::map<decltype(key_of({})), std::set<int>> blocks_with;
    std::vector<Diagnostic> warnings;
    for (int index = 0; index < tree_.block_count(); ++index) {
      for (const Diagnostic& warning : tree_.blocks[index].info.warnings) {
        std::set<int>& blocks = blocks_with[key_of(warning)];
        blocks.insert(index);
        if (*blocks.begin() == index) warnings.push_back(index == 0 ? warning : tree_.within(index, warning));
      }
    }
    std::erase_if(warnings, [&](const Diagnostic& warning) {
      return warning.code.starts_with("unused-") && std::ssize(blocks_with.at(key_of(warning))) < tree_.block_count();
    });
    return warnings;
  }

  const Origin& origin_;
  TreeSettings settings_;
  ScenarioTree& tree_;
  Origin plain_;  ///< The scenario without its stages and scenarios.
};

}  // namespace

System read_scenario_tree(const Origin& origin, Diagnostics& diagnostics) {
  return TreeReader(origin, diagnostics).read();
}

void check_reference_tree(const System& system) {
  if (!system.reference) return;
  static const ScenarioTree plain;
  const ScenarioTree& own = system.tree ? *system.tree : plain;
  const ScenarioTree& other = system.reference->tree ? *system.reference->tree : plain;
  if (own.stages == other.stages && own.scenarios == other.scenarios && own.probabilities == other.probabilities)
    return;
  refuse(system.info.origin->tree.find("economics")->find("reference")->place("economics.reference"),
         {"conflict", "The reference has other stages or scenarios, so their costs cannot be compared.",
          "Give both the same years of pathway and the same scenarios of uncertainty."});
}

}  // namespace gridwright
