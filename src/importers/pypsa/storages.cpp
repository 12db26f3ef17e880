#include <algorithm>
#include <cmath>
#include <utility>

#include "core/bounds.hpp"
#include "importers/pypsa/translation.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// What PyPSA's two kinds of storage have in common.
class StorageDraft {
 public:
  StorageDraft(Component& component, Translation& into)
      : component_(component),
        into_(into),
        asset_(map_of({{"type", word("storage")}, {"bus", word(into.bus(component, "bus"))}})),
        name_(into.claim(component)),
        member_{&component, component.peek("carrier")} {
    if (component.number("sign", 1) != 1) component.omit("sign", "A storage's flows cannot be scaled or turned round.");
  }

  /// The size is `factor` times the nominal capacity, and the level is PyPSA's plus `shift` times that.
  void add_size(const std::string& nominal, double factor, double shift) {
    member_.capacity = into_.add_size(component_, nominal, asset_, name_, factor, "MWh");
    factor_ = factor;
    shift_ = shift;
  }

  void add_levels(const Series& lowest, const Series& highest) {
    into_.draft.vary(asset_, "min_level", 1 / factor_ * (lowest + shift_), name_);
    into_.draft.vary(asset_, "max_level", 1 / factor_ * (highest + shift_), name_, 1);
  }

  /// Bounds the flow "charge" or "discharge" by a share of the nominal capacity.
  void add_power(const std::string& way, const Series& share) {
    const Capacity& capacity = member_.capacity;
    if (const double given = capacity.fixed.value_or(infinity); given < infinity) {
      put(asset_, way + "_power", figure(share.highest() * given, "MW"));
    } else {
      put(asset_, way + "_rate", figure(share.highest() / factor_));
    }
    if (!share.is_constant()) into_.constrain(name_ + " " + way, flow(way).plus(capacity.sum, -1.0 * share), "max");
  }

  void add_share(const std::string& key, double value, double usual) {
    if (value != usual) put(asset_, key, figure(value));
  }

  void add_cost(const std::string& key, const Series& cost) { into_.add_cost(asset_, key, cost, name_); }

  /// `inflow` is in MW, and may be negative.
  void add_balance(const std::string& cyclic, const std::string& initial, const Series& inflow) {
    const double loss = component_.steady("standing_loss");
    add_share("loss", loss, 0);
    Series gain = maximum(inflow, 0);
    Series drain = maximum(-1.0 * inflow, 0);
    component_.ignore(initial);
    if (!component_.flag(cyclic)) {
      const Snapshots& time = into_.snapshots;
      const double energy = component_.number(initial);
      const double size = factor_ * member_.capacity.fixed.value_or(infinity);
      // PyPSA's first snapshot has no standing loss.
      const double share = shift_ / factor_ + energy / std::pow(1 - loss, time.step_hours()) / size;
      const bool is_share = energy != 0 && size < infinity && share >= 0 && share <= 1;
      put(asset_, "initial", figure(is_share ? share : shift_ / factor_));
      put(asset_, "final", word("free"));
      if (energy != 0 && !is_share) {
        const Series first = std::abs(energy) / time.step_hours() * time.only(0);
        const Sum spilled = flow("spilled").plus({.constant = gain}, -kilowatts_a_megawatt);
        if (energy > 0) into_.constrain(name_ + " " + initial, spilled, "max");
        (energy > 0 ? gain : drain) = (energy > 0 ? gain : drain) + first;
        into_.draft.differ("An initial level that is no share of a fixed size flows in during the first step.");
      }
      member_.depletion = depletion_from(energy);
    }
    into_.draft.vary(asset_, "inflow", gain, name_, 0, "MW");
    into_.draft.vary(asset_, "drain", drain, name_, 0, "MW");
  }

  void fix(const std::string& attribute, const Sum& variable) { into_.fix(component_, attribute, variable, name_); }
  void fix_level(const std::string& attribute) {
    into_.fix(component_, attribute, flow("level").plus(member_.capacity.sum, -shift_), name_, into_.snapshots.ends());
  }
  [[nodiscard]] Sum flow(const std::string& column) const { return {.flows = {{name_ + "." + column, 1}}}; }

  void finish(const std::string& carrier_by_default) {
    fix("p_set", flow("discharge").plus(flow("charge"), -1));
    if (member_.carrier.empty()) member_.carrier = carrier_by_default;
    put(asset_, "exclusive", word("false"));
    into_.add_asset(name_, std::move(asset_));
    into_.members.push_back(std::move(member_));
  }

 private:
  /// A sum over the horizon multiplies each flow by the step's length.
  [[nodiscard]] Sum depletion_from(double initial) const {
    const Snapshots& time = into_.snapshots;
    const Sum start = Sum{.constant = kilowatts_a_megawatt * initial}.plus(member_.capacity.sum, shift_);
    return start.plus(flow("level"), -1 / time.step_hours() * time.only(time.steps() - 1));
  }

  Component& component_;
  Translation& into_;
  Node asset_;
  std::string name_;
  Member member_;
  double factor_ = 1;
  double shift_ = 0;
};

/// It is 1 for a flow that cannot run, where PyPSA's models often have 0.
double efficiency_of(Component& unit, const std::string& attribute, const Series& power) {
  unit.ignore(attribute);
  const double efficiency = power.is(0) ? 1 : unit.steady(attribute, 1);
  if (efficiency > 0 && efficiency <= 1) return efficiency;
  unit.omit(attribute, "A storage's efficiency has to be above 0 and at most 1, so the nearest is taken.");
  return std::clamp(efficiency, 1e-6, 1.0);
}

}  // namespace

void add_storage_unit(Component& unit, Translation& into) {
  StorageDraft storage(unit, into);
  const double hours = unit.number("max_hours", 1);
  storage.add_size("p_nom", hours > 0 ? hours : 1, 0);
  if (hours <= 0) storage.add_levels(0, 0);
  const Series charge = -1.0 * unit.series("p_min_pu", -1);
  const Series discharge = unit.series("p_max_pu", 1);
  if (charge.lowest() < 0 || discharge.lowest() < 0)
    refuse(unit.place(charge.lowest() < 0 ? "p_min_pu" : "p_max_pu"),
           {"out-of-range", "A storage unit needs p_min_pu at most 0 and p_max_pu at least 0.", "Check its sign."});
  storage.add_power("charge", charge);
  storage.add_power("discharge", discharge);
  storage.add_share("charge_efficiency", efficiency_of(unit, "efficiency_store", charge), 1);
  storage.add_share("discharge_efficiency", efficiency_of(unit, "efficiency_dispatch", discharge), 1);
  storage.add_cost("cost", unit.series("marginal_cost"));
  const Series inflow = unit.series("inflow");
  if (inflow.highest() <= 0) unit.ignore("spill_cost");
  storage.add_balance("cyclic_state_of_charge", "state_of_charge_initial", inflow);
  storage.fix("p_dispatch_set", storage.flow("discharge"));
  storage.fix("p_store_set", storage.flow("charge"));
  storage.fix_level("state_of_charge_set");
  storage.finish("");
}

void add_store(Component& store, Translation& into) {
  StorageDraft storage(store, into);
  Series lowest = store.series("e_min_pu");
  const Series highest = store.series("e_max_pu", 1);
  if (lowest.lowest() < 0 && store.series("standing_loss").highest() > 0) {
    store.omit("e_min_pu", "With a standing loss, a level cannot be negative.");
    lowest = maximum(lowest, 0);
  }
  const double shift = std::max(0.0, -lowest.lowest());
  if (shift > 0)
    into.draft.differ(
        "A level cannot be negative. A store with a negative e_min_pu is larger by that, and its level is higher.");
  storage.add_size("e_nom", shift + std::max(1.0, highest.highest()), shift);
  storage.add_levels(lowest, highest);
  // PyPSA prices a store's net output, so charging earns what discharging costs.
  const Series cost = store.series("marginal_cost");
  storage.add_cost("cost", cost);
  storage.add_cost("charge_cost", -1.0 * cost);
  storage.add_balance("e_cyclic", "e_initial", 0);
  storage.fix_level("e_set");
  storage.finish(into.carrier_of_bus(store.peek("bus")));
}

}  // namespace gridwright::importers::pypsa
