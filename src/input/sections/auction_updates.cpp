#include "input/sections/auction_updates.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "input/series/data_files.hpp"
#include "input/yaml/overrides.hpp"

namespace gridwright {
namespace {

void apply_updates(Node& tree, const Node& updates) {
  if (!updates.is_map())
    refuse(updates.place("updates"), {"wrong-shape", "This has to be a map from paths to values.",
                                      "Write it as {assets.wind.availability: [...]}."});
  for (const Node& entry : updates.children) {
    at(entry.place(entry.key), [&] {
      if (!entry.key.starts_with("assets.") && !entry.key.starts_with("series.") &&
          !entry.key.starts_with("community.") && !entry.key.starts_with("communities.") && entry.key != "weather" &&
          !entry.key.starts_with("weather."))
        refuse({}, {"bad-override", "An update changes an asset, a series or the weather.",
                    "Write its path with dots, as in assets.wind.availability."});
      apply_entry(tree, entry);
    });
  }
}

bool says(const std::vector<Diagnostic>& warnings, const Diagnostic& wanted) {
  return std::any_of(warnings.begin(), warnings.end(),
                     [&](const Diagnostic& each) { return each.text() == wanted.text(); });
}

std::shared_ptr<const System> read_stage(Origin origin, const Series& needed, const Place& place, System& base) {
  origin.axis = base.axis;
  origin.auction_steps = needed;
  System stage = read_system(std::move(origin), {});
  if (stage.buses.size() != base.buses.size())
    refuse(place,
           {"bad-override", "An update may not add or remove a solar-thermal plant.", "Set its availability instead."});
  // A series or the weather is unused only if no auction and no update uses it.
  std::erase_if(base.info.warnings, [&](const Diagnostic& warning) {
    return warning.code.starts_with("unused-") && !says(stage.info.warnings, warning);
  });
  for (const Diagnostic& warning : stage.info.warnings) {
    if (!warning.code.starts_with("unused-") && !says(base.info.warnings, warning))
      base.info.warnings.push_back(warning);
  }
  return std::make_shared<const System>(std::move(stage));
}

}  // namespace

void read_auction_updates(System& system) {
  if (!system.market) return;
  Market& market = *system.market;
  Origin origin = *system.info.origin;
  if (!origin.cache) origin.cache = std::make_shared<SeriesCache>();
  const Node terms = *origin.tree.find("market");
  std::erase_if(origin.tree.children, [](const Node& entry) { return entry.key == "market"; });
  // The auctions have no use for the reference, which may have stages or scenarios that their views lack.
  if (Node* economics = origin.tree.find("economics"))
    std::erase_if(economics->children, [](const Node& key) { return key.key == "reference"; });

  for (std::size_t index = 0; index < market.auctions.size(); ++index) {
    Auction& auction = market.auctions[index];
    const Node* updates = terms.find("auctions")->children[index].find("updates");
    if (updates == nullptr && index > 0) {
      auction.system = market.auctions[index - 1].system;
      auction.delivered = market.auctions[index - 1].delivered;
      continue;
    }
    if (updates != nullptr) apply_updates(origin.tree, *updates);
    const Series needed = index == 0 ? 1 : auction.is_open;
    auction.system = read_stage(origin, needed, auction.place, system);
    if (const Node* delivery = terms.find("delivery")) {
      Origin actual = origin;
      apply_updates(actual.tree, *delivery->find("updates"));
      auction.delivered = read_stage(std::move(actual), needed, auction.place, system);
    }
  }
}

}  // namespace gridwright
