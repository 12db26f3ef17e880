#include "importers/mvs/import.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"
#include "core/text.hpp"
#include "importers/mvs/project.hpp"
#include "importers/mvs/translation.hpp"

namespace gridwright::importers::mvs {
namespace {

using Role = CountedFlow::Role;

void add_heading(Item& project, Item& settings, Item& economy, Translation& into) {
  Node& heading = into.draft.heading;
  put(heading, "format", figure(1));
  std::vector<std::string> names{project.text("project_name"), project.text("scenario_name")};
  std::erase(names, "");
  if (!names.empty()) put(heading, "name", word(join(names, ": ")));
  if (const std::string text = project.text("scenario_description"); !text.empty())
    put(heading, "description", word(text));

  const std::optional<Stamp> start = parse_iso(trim(settings.need("start_date").text));
  if (!start)
    refuse(settings.place("start_date"), {"bad-time", "This is not a date.", "Write it as 2018-01-01 00:00:00."});
  const double minutes = settings.number("timestep");
  into.days = settings.number("evaluated_period");
  const double whole = std::floor(into.days * 1440 / minutes);
  if (!(minutes >= 1 && whole >= 1 && whole <= most::steps && into.days * 24 >= 1))
    refuse(settings.place("evaluated_period"),
           {"out-of-range", fmt::format("The run has to have from 1 to {} steps of at least a minute.", most::steps),
            "Check it and timestep."});
  const double slipped = std::floor((24 * into.days - 1) * 60 / minutes) + 1;
  if (slipped != whole) into.draft.differ("The run has all of its steps. MVS ends it an hour before its end.");
  into.source.steps = static_cast<int>(into.is_exact ? slipped : whole);
  into.start = start->wall;
  into.step_seconds = std::llround(minutes * 60);
  put(heading, "time",
      map_of({{"start", word(display_wall(into.start))},
              {"step", word(fmt::format("{:g} min", minutes))},
              {"steps", figure(into.source.steps)}}));

  into.years = economy.number("project_duration");
  into.rate = economy.number("discount_factor");
  into.tax = economy.optional("tax").value_or(0);
  Node& economics = put(heading, "economics", map_of());
  const std::string currency = economy.text("currency");
  if (currency.size() == 3 && std::all_of(currency.begin(), currency.end(), is_letter)) {
    put(economics, "currency", word(currency));
    into.draft.currency = currency;
  } else if (!currency.empty()) {
    into.source.diagnostics.warn(economy.place("currency"),
                                 {"not-carried", quote(currency) + " is no currency code, so amounts are labelled EUR.",
                                  "Set economics.currency."});
  }
  if (into.is_exact) {
    put(economics, "reference", word("none"));
    return;
  }
  put(economics, "discount_rate", word(fmt::format("{:.12g}%", 100 * into.rate)));
  put(economics, "project_years", figure(into.years));
  if (into.tax != 0)
    into.draft.differ("Each capex includes the tax. MVS leaves it off the first purchase in its report.");
  if (into.days != 365)
    into.draft.differ("Key figures are scaled to a year. MVS mixes whole-life costs with the days of the run.");
}

/// Whether any asset on a bus states its unit as kW or kWh.
bool counts_energy(const Node& tree, const std::string& bus) {
  for (const char* group : {"energyProduction", "energyConsumption", "energyProviders"}) {
    for (const Node& asset : tree.find(group) != nullptr ? tree.find(group)->children : std::vector<Node>()) {
      const Node* unit = asset.find("unit");
      const Node* own =
          asset.find(asset.find("outflow_direction") != nullptr ? "outflow_direction" : "inflow_direction");
      if (unit != nullptr && own != nullptr && trim(own->text) == bus && unit->text.starts_with("kW")) return true;
    }
  }
  return false;
}

void add_bus(Item& item, const Node& tree, Translation& into) {
  const std::string vector(trim(item.need("energyVector").text));
  const Carrier carrier = carrier_named(vector, item.place("energyVector"));
  const bool has_unit = !carrier.unit.empty() && !counts_energy(tree, item.name());
  const double content = has_unit ? carrier.content : 1;
  into.contents[item.name()] = content;
  into.carriers[item.name()] = vector;
  Node& bus = put(into.draft.buses, item.name(), map_of({{"carrier", word(lower(vector))}}));
  if (has_unit) put(bus, "energy_content", word(fmt::format("{} kWh/{}", content, carrier.unit)));
  if (carrier.weight != content)
    into.draft.differ(fmt::format("A unit of {} counts as {} kWh in shares and limits. MVS weights it {}.", vector,
                                  content, carrier.weight));
  const Series price = item.series_or("price", 0);
  if (price.is(0)) {
    put(bus, "spill", word("true"));
    return;
  }
  Node excess = map_of({{"type", word("grid")}, {"bus", word(item.name())}});
  into.draft.vary(put(excess, "export", map_of()), "price", -1 / content * price, item.name() + " excess");
  into.add_asset(item.name() + " excess", std::move(excess), item.place("price"));
}

/// Keeps the sum over the horizon of the flows times `factor` at or below `most`.
template <class Factor>
void add_sum(const std::string& name, double most, Translation& into, Factor factor) {
  Node flows = map_of();
  for (const CountedFlow& flow : into.counted) into.draft.vary(flows, flow.column, factor(flow), name);
  if (!flows.children.empty())
    put(into.draft.constraints, name, map_of({{"flows", flows}, {"over", word("horizon")}, {"max", figure(most)}}));
}

void add_limits(Item& item, Translation& into) {
  if (const double share = item.optional("minimal_renewable_factor").value_or(0); share > 0)
    add_sum("renewable_factor", 0, into,
            [&](const CountedFlow& flow) { return flow.weight * (share - flow.renewable.value_or(share)); });
  const std::optional<double> cap = item.optional("maximum_emissions");
  const double autonomy = item.optional("minimal_degree_of_autonomy").value_or(0);
  const bool is_net_zero = item.flag("net_zero_energy");
  if (!into.is_exact) {
    if (cap) {
      put(into.draft.limits, "max_emissions", figure(*cap));
      into.draft.differ(
          "The emission cap is for a year and all sources. MVS applies it to the run, without its fixed dispatchable "
          "sources.");
    }
    if (autonomy > 0) put(into.draft.limits, "min_autonomy", figure(autonomy));
    if (is_net_zero) put(into.draft.limits, "net_zero", word("true"));
    return;
  }
  const auto imports_less = [](Role role, double share) {
    return [=](const CountedFlow& flow) {
      return flow.weight * (flow.role == Role::imports ? 1 : (flow.role == role ? -share : 0));
    };
  };
  if (cap) add_sum("emissions", *cap, into, [](const CountedFlow& flow) { return flow.emissions; });
  if (autonomy > 0) add_sum("autonomy", 0, into, imports_less(Role::demand, 1 - autonomy));
  if (is_net_zero) add_sum("net_zero", 0, into, imports_less(Role::exports, 1));
}

void translate(const Node& tree, Translation& into) {
  Item root(tree, into.source);
  const Node none = map_of();
  const auto part = [&](const std::string& key) -> const Node& {
    return root.find(key) != nullptr ? root.need(key) : none;
  };
  const auto for_each = [&](const std::string& group, const auto& add) {
    for (const Node& node : part(group).children) {
      if (!node.is_map()) continue;  // a group's label
      Item item(node, into.source);
      try {
        add(item, into);
        item.name_unused();
      } catch (const InputError& error) {
        into.source.diagnostics.adopt(error, item.place(""));
      }
    }
  };
  Item project(part("project_data"), into.source);
  Item settings(root.need("simulation_settings"), into.source);
  Item economy(root.need("economic_data"), into.source);
  Item limits(part("constraints"), into.source);
  add_heading(project, settings, economy, into);
  for_each("energyBusses", [&](Item& item, Translation& own) { add_bus(item, tree, own); });
  into.source.diagnostics.throw_if_faulty();
  for (const Node& provider : part("energyProviders").children) {
    if (provider.is_map()) ++into.providers[Item(provider, into.source).names("outflow_direction").front()];
  }
  for_each("energyConsumption", add_demand);
  for_each("energyProduction", add_source);
  for_each("energyConversion", add_converter);
  for_each("energyStorage", add_storage);
  for_each("energyProviders", add_provider);
  for_each("fixcost", [](Item& item, Translation& own) { own.add_fixed_cost(item); });
  add_limits(limits, into);
  if (!into.providers.empty() || !part("energyStorage").children.empty())
    into.draft.differ("No store or grid runs both ways in one step. MVS lets them, where that pays.");
  for (const Item* item : {&root, &project, &settings, &economy, &limits}) item->name_unused();
  into.source.diagnostics.throw_if_faulty();
}

}  // namespace

Imported import_project(const std::string& path, bool is_exact) {
  Diagnostics diagnostics;
  const Project project = read_project(path, diagnostics);
  Translation into{is_exact, {project.series, 0, diagnostics}};
  translate(project.tree, into);
  Imported imported{.series = into.draft.csv(into.start, into.step_seconds, into.source.steps),
                    .warnings = diagnostics.warnings()};
  std::vector<std::string> comments{"Imported from the Multi-Vector Simulator. Amounts are in kW and kWh."};
  if (is_exact) {
    comments.emplace_back(
        "This is its own linear program, slips included: each capex is its yearly price of an addition.");
  } else {
    imported.differences = into.draft.differences();
    comments.emplace_back("Where the result will differ:");
    for (const std::string& remark : imported.differences) comments.push_back("- " + remark);
  }
  imported.scenario = into.draft.yaml(comments, imported.warnings);
  return imported;
}

}  // namespace gridwright::importers::mvs
