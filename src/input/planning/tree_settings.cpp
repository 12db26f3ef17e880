#include "input/planning/tree_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <numeric>
#include <set>

#include "components/money.hpp"
#include "core/format.hpp"
#include "core/text.hpp"
#include "input/distribution.hpp"
#include "input/sections/economics.hpp"
#include "input/sections/sections.hpp"
#include "input/yaml/record_reader.hpp"

namespace gridwright {
namespace {

/// Why an update may not have this path. Absent if it may.
std::optional<Problem> objection_to(std::string_view path) {
  path = trim(path.substr(0, path.find('*')));
  const std::string_view root = path.substr(0, path.find('.'));
  if (is_among(path, "assets economics series buses community communities"))
    return Problem{"bad-override", fmt::format("This would replace all of {}.", path),
                   "Write the path with dots, as in assets.battery.size.capex: 150."};
  if (is_among(root, "format extend name description report time pathway uncertainty") ||
      (root == "economics" && !path.starts_with("economics.carbon_")))
    return Problem{"bad-override", fmt::format("{} has to be the same in all stages and scenarios.", path),
                   "Write it once at the top, or vary it with sweep."};
  return std::nullopt;
}

/// A scenario before it has systems.
struct Branch {
  std::string name;
  double probability = 1;
  std::vector<Update> updates;
};

class SettingsReader {
 public:
  SettingsReader(const Node& root, Diagnostics& diagnostics)
      : root_(root), diagnostics_(diagnostics), reader_(diagnostics) {
    reader_.currency = currency_of(root);
  }

  TreeSettings read() {
    if (const Record pathway = section("pathway"); pathway.is_map && pathway.is_sound())
      read_pathway(pathway, *root_.find("pathway"));
    if (const Record uncertainty = section("uncertainty"); uncertainty.is_map && uncertainty.is_sound())
      read_uncertainty(uncertainty, *root_.find("uncertainty"));
    diagnostics_.throw_if_faulty();
    return std::move(settings_);
  }

 private:
  Record section(std::string_view key) { return reader_.read_entry(root_, *scenario_section().find(key), ""); }

  static void check_count(std::size_t count, std::size_t most, std::string_view what, const Place& place) {
    if (count > most)
      refuse(place, {"past-limit", fmt::format("{} {} are past the limit of {}.", count, what, most), "Use fewer."});
  }

  /// The entries of a map from paths to values, which may be null or empty.
  std::vector<Update> updates_in(const Node* map, const std::string& path) {
    std::vector<Update> updates;
    if (map == nullptr || map->shape == Node::Shape::nothing) return updates;
    if (!map->is_map()) {
      diagnostics_.fault(map->place(path), {"wrong-shape", "This has to be a map from paths to values.",
                                            "Write it as {assets.battery.size.capex: 150}."});
      return updates;
    }
    for (const Node& entry : map->children) {
      updates.push_back({entry, child_path(path, entry.key)});
      if (const std::optional<Problem> problem = objection_to(entry.key))
        diagnostics_.fault(entry.place(updates.back().written), *problem);
    }
    return updates;
  }

  static Update generated(Update update, const std::string& key, std::string text) {
    update.entry = {Node::Shape::scalar, update.entry.line, update.entry.file, key, std::move(text)};
    update.is_generated = true;
    return update;
  }

  std::map<int, const Node*> stages_by_year(const Node& stages, int end) {
    std::map<int, const Node*> found;
    if (!stages.is_map() || stages.children.empty())
      diagnostics_.fault(stages.place("pathway.stages"), {"wrong-shape", "This has to be a map of at least one year.",
                                                          "Write it as {2025: {}, 2030: {...}}."});
    check_count(stages.children.size(), most::stages, "stages", stages.place("pathway.stages"));
    for (const Node& stage : stages.is_map() ? stages.children : std::span<const Node>()) {
      const Place place = stage.place(child_path("pathway.stages", stage.key));
      const double year = parse_number(stage.key).value_or(0);
      if (!calendar_years.holds(year) || std::to_string(std::lround(year)) != stage.key) {
        diagnostics_.fault(place, {"out-of-range", quote(stage.key) + " is not a calendar year.", "Write it as 2030."});
      } else if (year >= end) {
        diagnostics_.fault(place, {"conflict", fmt::format("This stage does not begin before the end, {}.", end),
                                   "end is the first year that is not counted, so make it later."});
      } else {
        found[static_cast<int>(year)] = &stage;
      }
    }
    return found;
  }

  void read_pathway(const Record& record, const Node& node) {
    if (!record.has("end") || !record.has("stages")) return;
    ScenarioTree& tree = settings_.tree;
    const auto end = static_cast<int>(record.number("end"));
    const std::map<int, const Node*> written = stages_by_year(*node.find("stages"), end);
    if (written.empty()) return;
    tree.is_myopic = record.text("foresight") == "myopic";
    tree.emission_budget = record.optional("max_emissions");
    tree.budget_place = record.place_of("max_emissions");

    Economics economics = read_discounting();
    economics.start_year = written.begin()->first;
    const std::vector<std::pair<Update, Trend>> growth = read_growth(node.find("growth"));
    std::vector<Update> so_far;
    tree.shares.clear();
    settings_.of_stages.clear();
    for (auto entry = written.begin(); entry != written.end(); ++entry) {
      const Stage stage{entry->first, std::next(entry) == written.end() ? end : std::next(entry)->first};
      economics.stage = tree.stages.emplace_back(stage);
      tree.shares.push_back(stage_weight(stage, economics));
      for (Update& update : updates_in(entry->second, child_path("pathway.stages", entry->second->key)))
        so_far.push_back(std::move(update));
      std::vector<Update>& updates = settings_.of_stages.emplace_back(so_far);
      for (const auto& [update, trend] : growth) {
        updates.push_back(generated(update, update.entry.key + (update.entry.key.ends_with('*') ? "" : "*"),
                                    fmt::format("{:.17g}", levelise(trend, economics).levelised)));
      }
    }
    const double sum = std::accumulate(tree.shares.begin(), tree.shares.end(), 0.0);
    for (double& share : tree.shares) share /= sum;
  }

  Economics read_discounting() {
    const Record record = section("economics");
    if (record.has("project_years")) {
      diagnostics_.fault(record.place_of("project_years"),
                         {"not-applicable", "project_years does not apply beside pathway.",
                          "Remove it. The years run from the first stage to pathway.end."});
    }
    return {.discount_rate = record.optional("discount_rate").value_or(0)};
  }

  std::vector<std::pair<Update, Trend>> read_growth(const Node* growth) {
    std::vector<std::pair<Update, Trend>> read;
    for (const Update& update : updates_in(growth, "pathway.growth")) {
      const Record trend = reader_.read_entry(*growth, trend_field(update.entry.key, {}, ""), "pathway.growth");
      read.emplace_back(update, trend_of(trend));
    }
    return read;
  }

  void read_uncertainty(const Record& record, const Node& node) {
    std::vector<Branch> branches{{}};
    if (record.has("scenarios"))
      combine(branches, written_scenarios(record["scenarios"], *node.find("scenarios")), record);
    if (record.has("files")) combine(branches, listed_files(*node.find("files")), record);
    if (record.has("draws")) combine(branches, drawn_samples(record, *node.find("draws")), record);
    ScenarioTree& tree = settings_.tree;
    check_count(branches.size() * tree.shares.size(), most::blocks, "pairs of a stage and a scenario", record.place);
    tree.probabilities.clear();
    settings_.of_scenarios.clear();
    for (Branch& branch : branches) {
      if (std::find(tree.scenarios.begin(), tree.scenarios.end(), branch.name) != tree.scenarios.end())
        diagnostics_.fault(
            record.place,
            {"bad-name", fmt::format("Two scenarios would be called {}.", quote(branch.name)), "Rename one."});
      tree.scenarios.push_back(std::move(branch.name));
      tree.probabilities.push_back(branch.probability);
      settings_.of_scenarios.push_back(std::move(branch.updates));
    }
    if (record["risk"].is_map) tree.risk = {record["risk"].number("weight"), record["risk"].number("level")};
    settings_.values_information = record.flag("value_of_information");
  }

  /// Replaces the scenarios so far by all their pairs with those of an independent list.
  static void combine(std::vector<Branch>& branches, const std::vector<Branch>& further, const Record& record) {
    check_count(branches.size() * further.size(), most::scenarios, "scenarios", record.place);
    std::vector<Branch> pairs;
    for (const Branch& first : branches) {
      for (const Branch& second : further) {
        Branch& pair = pairs.emplace_back(first);
        pair.name += (pair.name.empty() ? "" : ", ") + second.name;
        pair.probability *= second.probability;
        pair.updates.insert(pair.updates.end(), second.updates.begin(), second.updates.end());
      }
    }
    branches = std::move(pairs);
  }

  std::vector<Branch> written_scenarios(const Record& record, const Node& node) {
    const std::vector<Record>& all = record.children;
    const bool are_equal =
        std::none_of(all.begin(), all.end(), [](const Record& one) { return one.has("probability"); });
    std::vector<Branch> branches;
    double sum = 0;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const Record& scenario = all[index];
      if (!are_equal && !scenario.has("probability"))
        diagnostics_.fault(scenario.place, {"missing-key", "probability is missing.",
                                            "Give one to each scenario, or to none if they are equally likely."});
      branches.push_back({scenario.name,
                          are_equal ? 1.0 / static_cast<double>(all.size()) : scenario.number("probability"),
                          updates_in(node.children[index].find("updates"), scenario.place.field + ".updates")});
      sum += branches.back().probability;
    }
    if (all.empty()) {
      diagnostics_.fault(record.place, {"missing-key", "There are no scenarios.", "Add one, such as usual: {}."});
    } else if (std::abs(sum - 1) > 1e-5) {
      diagnostics_.fault(
          record.place,
          {"conflict", fmt::format("The probabilities add up to {}%, not 100%.", format::number(100 * sum, 6)),
           "Correct them, or leave them all out if the scenarios are equally likely."});
    }
    for (Branch& branch : branches) branch.probability /= sum;
    return branches;
  }

  std::vector<Update> required_updates(const Node& node, const std::string& path, std::string_view example) {
    if (node.children.empty() && !node.is_scalar() && !node.is_list())
      diagnostics_.fault(node.place(path),
                         {"missing-key", "This names no path.", fmt::format("Write it as {}.", example)});
    return updates_in(&node, path);
  }

  /// The first files of all lists make the first scenario, and so on.
  std::vector<Branch> listed_files(const Node& node) {
    constexpr std::string_view example = "{weather.file: [2019.epw, 2020.epw]}";
    std::vector<Branch> branches;
    for (const Update& list : required_updates(node, "uncertainty.files", example)) {
      const std::vector<Node>& files = list.entry.children;
      const Place place = list.entry.place(list.written);
      if (!list.entry.is_list() || files.empty() ||
          !std::all_of(files.begin(), files.end(), std::mem_fn(&Node::is_scalar))) {
        diagnostics_.fault(
            place, {"wrong-shape", "This has to be a list of file names.", fmt::format("Write it as {}.", example)});
        continue;
      }
      if (branches.empty()) branches = named_after(files);
      if (files.size() != branches.size()) {
        diagnostics_.fault(place,
                           {"conflict",
                            fmt::format("This lists {}, but the first list has {}.",
                                        format::count(static_cast<double>(files.size()), "file"), branches.size()),
                            "The lists go together by position, so make them equally long."});
        continue;
      }
      for (std::size_t index = 0; index < files.size(); ++index) {
        branches[index].updates.push_back({files[index], list.written, true});
        branches[index].updates.back().entry.key = list.entry.key;
      }
    }
    return branches;
  }

  static std::vector<Branch> named_after(const std::vector<Node>& files) {
    const auto stem = [](const Node& file) { return std::filesystem::path(file.text).stem().string(); };
    std::set<std::string> stems;
    for (const Node& file : files) stems.insert(stem(file));
    std::vector<Branch> branches;
    branches.reserve(files.size());
    for (const Node& file : files)
      branches.push_back(
          {stems.size() == files.size() ? stem(file) : file.text, 1.0 / static_cast<double>(files.size())});
    return branches;
  }

  std::vector<Branch> drawn_samples(const Record& record, const Node& node) {
    if (!record.has("samples")) return {};
    check_count(static_cast<std::size_t>(record.number("samples")), most::scenarios, "scenarios",
                record.place_of("samples"));
    std::vector<Branch> branches;
    for (int sample = 1; sample <= record.number("samples"); ++sample)
      branches.push_back({fmt::format("sample {}", sample), 1 / record.number("samples")});
    for (const Update& update : required_updates(node, "uncertainty.draws", "{series.spot*: \"normal(1, 0.2)\"}")) {
      try {
        const Distribution distribution = read_distribution(update.entry.text);
        // Each path has a stream of its own, so another path or more samples leave its earlier draws as they are.
        Random random(static_cast<std::uint64_t>(record.number("seed")) ^ Random::seed_of(update.entry.key));
        for (Branch& branch : branches)
          branch.updates.push_back(
              generated(update, update.entry.key, quantity_text(distribution.draw(random), distribution.unit)));
      } catch (const InputError& error) {
        diagnostics_.adopt(error, update.entry.place(update.written));
      }
    }
    return branches;
  }

  const Node& root_;
  Diagnostics& diagnostics_;
  RecordReader reader_;
  TreeSettings settings_;
};

}  // namespace

TreeSettings read_tree_settings(const Node& root, Diagnostics& diagnostics) {
  return SettingsReader(root, diagnostics).read();
}

}  // namespace gridwright
