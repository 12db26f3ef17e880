#include "output/result/additions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "components/asset_type.hpp"
#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/labels.hpp"
#include "output/page.hpp"

namespace gridwright {
namespace {

/// What is added to an asset with all its parts, or in a community to all devices of one name.
struct Addition {
  std::string name;
  const AssetType* type = nullptr;
  std::vector<ChosenSize> sizes;  ///< Their names are relative to the asset, and their totals are what is added.
  const Asset* first_owner = nullptr;
  bool has_several_owners = false;
  bool extends = false;  ///< Whether some of it exists already.

  void add(const std::string& key, Dimension dimension, double amount) {
    const auto same =
        std::find_if(sizes.begin(), sizes.end(), [&](const ChosenSize& each) { return each.name == key; });
    (same != sizes.end() ? *same : sizes.emplace_back(ChosenSize{name, key, dimension})).total += amount;
  }

  /// "368 kWh and 154 kW". A size is named only if another has the same unit.
  [[nodiscard]] std::string amounts() const {
    std::vector<std::string> texts;
    for (const ChosenSize& size : sizes) {
      const auto alike = std::count_if(sizes.begin(), sizes.end(),
                                       [&](const ChosenSize& each) { return each.dimension == size.dimension; });
      texts.push_back(page::text_of({size.total, std::string(unit_of(size.dimension))}, ""));
      if (alike > 1 && !size.name.empty())
        texts.back() += fmt::format(" ({})", replace_all(replace_all(size.name.substr(1), "_", " "), ".", " "));
    }
    return list_of(texts, "and");
  }
};

std::vector<Addition> additions_of(const System& system, const Outcome& outcome) {
  std::map<std::string, const Asset*> assets;
  for (const auto& asset : system.assets) assets[asset->name] = asset.get();
  std::vector<Addition> additions;
  for (const ChosenSize& size : outcome.dispatch.sizes()) {
    if (size.total <= size.existing || size.dimension == Dimension::count) continue;
    const Asset* part = assets.at(size.owner);
    const Asset* owner = assets.contains(part->whole) ? assets.at(part->whole) : part;
    const std::string& name = owner->device.empty() ? owner->name : owner->device;
    auto addition =
        std::find_if(additions.begin(), additions.end(), [&](const Addition& each) { return each.name == name; });
    if (addition == additions.end())
      addition = additions.insert(addition, {name, find_asset_type(owner->type), {}, owner});
    addition->has_several_owners = addition->has_several_owners || addition->first_owner != owner;
    addition->extends = addition->extends || size.existing > 0;
    addition->add(size.name.substr(owner->name.size()), size.dimension, size.total - size.existing);
  }
  // The power of a storage need not be a size. It may follow from a charge rate.
  for (const Accounts& asset : outcome.accounts) {
    for (Addition& addition : additions) {
      if (addition.name == asset.name && asset.rated_power && !addition.extends && addition.sizes.size() == 1 &&
          addition.sizes.front().dimension == Dimension::energy)
        addition.add(".power", Dimension::power, *asset.rated_power);
    }
  }
  return additions;
}

std::string phrase_of(const Addition& addition, const std::vector<Addition>& all, const Labels& labels) {
  const std::string name = replace_all(addition.name, "_", " ");
  std::string noun = name;
  if (addition.type != nullptr && !addition.type->presentation.noun.empty()) {
    const bool is_only =
        std::count_if(all.begin(), all.end(), [&](const Addition& each) { return each.type == addition.type; }) == 1;
    noun = std::string(addition.type->presentation.noun) + (is_only ? "" : fmt::format(" ({})", name));
  }
  const bool has_label = labels.contains(addition.name);
  if (addition.has_several_owners)
    return fmt::format("{} of {}", addition.amounts(), has_label ? labels.at(addition.name) : name);
  if (addition.extends)
    return fmt::format("{} more for {}", addition.amounts(), has_label ? labels.at(addition.name) : "the " + noun);
  if (has_label) return fmt::format("{} ({})", labels.at(addition.name), addition.amounts());
  return fmt::format("{} {} of {}", contains("aeioAEIO", noun.substr(0, 1)) ? "an" : "a", noun, addition.amounts());
}

std::string added_in(const System& system, const Outcome& outcome) {
  const std::vector<Addition> additions = additions_of(system, outcome);
  const Labels labels = labels_of(system);
  std::vector<std::string> phrases;
  phrases.reserve(additions.size());
  for (const Addition& addition : additions) phrases.push_back(phrase_of(addition, additions, labels));
  // The comma keeps this "and" apart from that between the sizes of a storage.
  if (phrases.size() > 1 && contains(phrases[phrases.size() - 2] + phrases.back(), " and "))
    phrases[phrases.size() - 2] += ",";
  return phrases.empty() ? "" : replace_all(list_of(phrases, "and"), ",, ", ", ");
}

}  // namespace

std::string additions_text(const System& system, const Outcome& outcome) {
  std::string first;
  std::vector<std::string> later;
  for (std::size_t stage = 0; has_pathway(system) && stage < outcome.breakdown.stages.size(); ++stage) {
    const std::string added = added_in(system, outcome.breakdown.stages[stage]);
    const int year = system.tree->stages[stage].year;
    if (!added.empty() && !first.empty()) later.push_back(std::to_string(year));
    if (!added.empty() && first.empty()) first = fmt::format("{} in {}", added, year);
  }
  if (!has_pathway(system)) first = added_in(system, outcome);
  if (!first.empty())
    return fmt::format("Build {}{}.", first, later.empty() ? "" : ", and more in " + list_of(later, "and"));
  const auto is_open = [&](const SizeRange& size) { return size.is_chosen; };
  return std::any_of(system.sizes.begin(), system.sizes.end(), is_open) ? "Build nothing." : "";
}

}  // namespace gridwright
