#include "importers/pypsa/plant.hpp"

#include <algorithm>
#include <cmath>

#include "core/bounds.hpp"

namespace gridwright::importers::pypsa {
namespace {

void add_if_positive(Node& map, const std::string& key, double value, const std::string& unit) {
  if (value > 0) put(map, key, figure(value, unit));
}

/// Returns whether it is on before the first snapshot.
bool add_commitment(Component& component, double min_load, Node& asset, const Snapshots& snapshots) {
  Node& commitment = put(asset, "commitment", map_of({{"min_load", figure(min_load)}}));
  const auto add_cost = [&](const std::string& attribute, const std::string& key, double factor,
                            const std::string& unit) {
    const double cost = component.steady(attribute);
    if (cost < 0) component.omit(attribute, "It cannot be negative.");
    add_if_positive(commitment, key, factor * cost, unit);
    return cost;
  };
  add_cost("start_up_cost", "start_cost", 1 / snapshots.weight(), "EUR");
  add_cost("shut_down_cost", "stop_cost", 1 / snapshots.weight(), "EUR");
  if (add_cost("stand_by_cost", "running_cost", 1, "EUR/h") > 0 && !snapshots.cost_factor().is(1))
    component.omit("stand_by_cost", "It cannot follow the weightings of the snapshots.");
  const double hours = snapshots.snapshot_hours();
  add_if_positive(commitment, "min_up", hours * component.number("min_up_time"), "h");
  add_if_positive(commitment, "min_down", hours * component.number("min_down_time"), "h");
  const double up = component.number("up_time_before", 1);
  const double down = component.number("down_time_before");
  const bool is_on = up > 0 && down <= 0;
  if (is_on) put(commitment, "initially_on", word("true"));
  if (commitment.find(is_on ? "min_up" : "min_down") != nullptr)
    add_if_positive(commitment, "initial_duration", hours * (is_on ? up : down), "h");
  return is_on;
}

/// A scenario has one ramp for both ways, so the loosest is taken. Returns it, per snapshot, or infinity.
double add_ramp(Component& component, const OperatingRange& range, Node& asset, const Snapshots& snapshots) {
  const double span = std::max(1.0, range.highest.highest());
  const auto limit = [&](const std::string& attribute) {
    return component.series(attribute, missing).map([&](double share) { return share < span ? share : infinity; });
  };
  const double ramp = maximum(limit("ramp_limit_up"), limit("ramp_limit_down")).highest();
  for (const char* attribute : {"ramp_limit_up", "ramp_limit_down"}) {
    if (!limit(attribute).is(ramp))
      component.omit(attribute, "A plant has one ramp for both ways and all times, so the loosest is taken.");
  }
  if (ramp < infinity) put(asset, "ramp", figure(ramp / snapshots.snapshot_hours()));
  return ramp;
}

}  // namespace

Rating add_plant_keys(Component& component, const OperatingRange& range, Node& asset, const std::string& name,
                      Translation& into) {
  Rating rating{into.add_size(component, "p_nom", asset, name, range.factor, "MW")};
  into.draft.vary(asset, "availability", maximum(range.highest, 0), name, 1);
  if (range.lowest.lowest() < 0) return rating;
  const double ramp = add_ramp(component, range, asset, into.snapshots);
  rating.is_committed = component.flag("committable");
  bool is_on = true;
  if (rating.is_committed) {
    const double min_load = std::min(1.0, component.steady("p_min_pu"));
    is_on = add_commitment(component, min_load, asset, into.snapshots);
    for (const char* attribute : {"ramp_limit_start_up", "ramp_limit_shut_down"}) {
      if (std::min(1.0, component.number(attribute, 1)) != std::min(1.0, std::max(ramp, min_load)))
        component.omit(attribute,
                       "A start or a stop may change the output by the ramp or the least load, whichever is more.");
    }
    if (component.number("p_nom_mod") > 0) component.omit("p_nom_mod", "All modules are switched together.");
  } else {
    component.ignore(
        "start_up_cost shut_down_cost stand_by_cost min_up_time min_down_time up_time_before down_time_before "
        "ramp_limit_start_up ramp_limit_shut_down");
  }
  component.ignore("p_init");
  if (ramp == infinity) return rating;
  const double before = is_on ? component.number("p_init", missing) : 0;
  if (before >= 0) put(asset, "initial_output", figure(range.factor * before, "MW"));
  return rating;
}

}  // namespace gridwright::importers::pypsa
