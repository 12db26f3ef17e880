#include "importers/mvs/translation.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"
#include "core/time/time_axis.hpp"
#include "finance/annuity.hpp"

namespace gridwright::importers::mvs {
namespace {

constexpr const char* costs_of_the_project =
    "Development costs and fixcost are in the objective. MVS only reports them.";

/// The annuity of a price of 1 as MVS computes it. MVS discounts the last purchase's residual value twice.
double mvs_annuity(double life, double years, double rate) {
  const double purchases = std::ceil(years / life);
  const double ratio = std::pow(1 + rate, -life);
  const double all = rate == 0 ? purchases : (1 - std::pow(ratio, purchases)) / (1 - ratio);
  const double residual =
      std::pow(ratio, purchases - 1) * (purchases * life - years) / life / std::pow(1 + rate, years);
  return (all - residual) * capital_recovery_factor(rate, years);
}

double life_of(Item& item) {
  const double life = item.number("lifetime");
  if (!(life > 0))
    refuse(item.place("lifetime"), {"out-of-range", "The lifetime has to be above 0.", "Give it in years."});
  return life;
}

}  // namespace

Carrier carrier_named(const std::string& name, const Place& place) {
  // For gas, biodiesel and ethanol, the weight that MVS uses differs from the kWh in the unit that it names.
  static const std::map<std::string, Carrier> known{{"Electricity", {1, 1}},
                                                    {"Heat", {1.0002163, 1}},
                                                    {"H2", {33.47281985, 33.47281985, "kg"}},
                                                    {"LNG", {12.69270292, 12.69270292, "kg"}},
                                                    {"Crude_oil", {11.63042204, 11.63042204, "kg"}},
                                                    {"Diesel", {9.48030688, 9.48030688, "l"}},
                                                    {"Kerosene", {8.908073954, 8.908073954, "l"}},
                                                    {"Gasoline", {8.735753974, 8.735753974, "l"}},
                                                    {"LPG", {6.472821609, 6.472821609, "l"}},
                                                    {"Ethane", {5.149767951, 5.149767951, "l"}},
                                                    {"Biodiesel", {0.06290669, 9.1, "l"}},
                                                    {"Ethanol", {0.04242544, 5.9, "l"}},
                                                    {"Natural_gas", {0.00933273, 9.33273, "m3"}},
                                                    {"Gas", {0.00933273, 9.33273, "m3"}}};
  if (const auto found = known.find(name); found != known.end()) return found->second;
  std::vector<std::string> names;
  names.reserve(known.size());
  for (const auto& each : known) names.push_back(each.first);
  refuse(place, {"unknown-carrier", fmt::format("MVS has no energy vector {}.", quote(name)), suggest(name, names)});
}

std::vector<std::string> Translation::buses(Item& item, const std::string& key) const {
  std::vector<std::string> names = item.names(key);
  for (const std::string& name : names) {
    if (!contents.contains(name))
      refuse(item.place(key),
             {"unknown-bus", fmt::format("There is no bus {}.", quote(name)), suggest(name, draft.buses.keys())});
  }
  return names;
}

std::string Translation::bus(Item& item, const std::string& key) const {
  const std::vector<std::string> names = buses(item, key);
  if (names.size() != 1)
    refuse(item.place(key), {"wrong-shape", "Only a converter can have several.", "Name one bus."});
  return names.front();
}

double Translation::weight(Item& item, const std::string& bus) const {
  if (!is_exact) return 1;
  const std::string own = item.text("energyVector");
  return carrier_named(own.empty() ? carriers.at(bus) : own, item.place("energyVector")).weight / contents.at(bus);
}

void Translation::add_asset(const std::string& name, Node asset, const Place& place) {
  if (draft.assets.find(name) != nullptr)
    refuse(place, {"duplicate-key", fmt::format("Two assets are called {}.", quote(name)), "Rename one."});
  put(draft.assets, name, std::move(asset));
}

double Translation::yearly(double cost) const { return cost * days / 365 / share_of_year(source.steps * step_seconds); }

void Translation::add_development(Item& item, const std::string& owner) {
  const double cost = item.optional("development_costs").value_or(0);
  if (is_exact || cost <= 0) return;
  add_asset(owner + " development",
            map_of({{"type", word("fixed_cost")}, {"capex", figure(cost)}, {"life", figure(years)}}), item.place(""));
  draft.differ(costs_of_the_project);
}

Node Translation::size(Item& item, const std::string& owner, bool is_optimised, double content) {
  const auto amount = [&](const std::string& key) { return item.optional(key).value_or(0); };
  const double existing = amount("installedCap") * content;
  const double price = amount("specific_costs") * (1 + tax) / content;
  const double upkeep = amount("specific_costs_om") / content;
  const double age = amount("age_installed");
  std::optional<double> most = item.optional("maximumCap");
  item.find("lifetime");
  add_development(item, owner);
  if (!is_optimised && (is_exact || existing == 0 || (price == 0 && upkeep == 0))) return figure(existing);
  if (is_optimised && most == 0.0 && !is_exact) {
    most.reset();
    draft.differ("A maximumCap of 0 is no limit, as MVS announces. MVS then builds nothing.");
  }
  Node size = map_of();
  if (existing > 0) put(size, "existing", figure(existing));
  if (!is_optimised) put(size, "fixed", figure(existing));
  if (is_optimised && most) put(size, "max", figure(*most * content));
  if (is_exact) {
    put(size, "capex", figure(yearly((price != 0 ? price * mvs_annuity(life_of(item), years, rate) : 0) + upkeep)));
    put(size, "life", figure(1));
    return size;
  }
  if (price != 0) {
    put(size, "capex", figure(price));
    put(size, "life", figure(life_of(item)));
    if (existing > 0) put(size, "age", figure(age));
    if (is_optimised && life_of(item) < years && std::fmod(years, life_of(item)) > 0)
      draft.differ("The salvage of a replacement is discounted once. MVS discounts it twice, so its plant is dearer.");
  }
  if (upkeep != 0 || price == 0) put(size, "opex", figure(upkeep));
  if (existing > 0 && (price != 0 || upkeep != 0))
    draft.differ("Upkeep and replacement of existing plant are in the objective. MVS only reports them.");
  return size;
}

void Translation::add_fixed_cost(Item& item) {
  if (is_exact) return;
  const double price = item.optional("specific_costs").value_or(0) * (1 + tax);
  const double upkeep = item.optional("specific_costs_om").value_or(0);
  Node cost = map_of({{"type", word("fixed_cost")}, {"opex", figure(upkeep)}});
  if (price != 0) {
    put(cost, "capex", figure(price));
    put(cost, "life", figure(life_of(item)));
  }
  add_asset(item.name(), std::move(cost), item.place(""));
  add_development(item, item.name());
  draft.differ(costs_of_the_project);
}

}  // namespace gridwright::importers::mvs
