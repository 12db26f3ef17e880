#include "rules/bus_control.hpp"

#include <algorithm>
#include <utility>

namespace gridwright::rules {
namespace {

/// An insertion sort. It is stable, and unlike std::stable_sort it allocates nothing.
template <class Item, class Key>
void sort_by(std::vector<Item>& items, Key key) {
  for (std::size_t index = 1; index < items.size(); ++index) {
    for (std::size_t place = index; place > 0 && key(items[place]) < key(items[place - 1]); --place)
      std::swap(items[place], items[place - 1]);
  }
}

/// The state of some devices, to which they can be put back.
template <class Device>
class Snapshot {
 public:
  Snapshot(std::initializer_list<const std::vector<Device*>*> lists) {
    for (const std::vector<Device*>* list : lists) {
      for (Device* device : *list) saved_.emplace_back(device, *device);
    }
  }

  void restore() const {
    for (const auto& [device, state] : saved_) *device = state;
  }

 private:
  std::vector<std::pair<Device*, Device>> saved_;
};

}  // namespace

double BusControl::need(int step) const {
  double sum = drawn;
  for (const Load* load : loads) sum += load->power[step];
  for (const StoreState* store : charging) sum += store->charge.value;
  return sum;
}

double BusControl::stored_power() const {
  double sum = 0;
  for (const StoreState* store : discharging) sum += store->can_give();
  return sum;
}

double BusControl::purchased() const {
  double sum = 0;
  for (const Link* link : purchases) sum += link->value;
  return sum;
}

double BusControl::room() const {
  double sum = 0;
  for (const StoreState* store : charging) sum += store->can_take();
  for (const Link* link : sales) sum += link->most;
  for (const Unit* unit : units) sum += unit->device->is_free ? unit->value - unit->least : 0;
  return sum;
}

bool BusControl::wants_recharge() const {
  constexpr double usual_setpoint = 0.8;
  return std::any_of(charging.begin(), charging.end(), [&](const StoreState* store) {
    return store->can_take() > 0 && store->level < rule_.setting.value_or(usual_setpoint) * store->device->highest[0];
  });
}

Flow BusControl::spare(int step) const {
  double free = stored_power() - need(step);
  Flow paid{.price = infinity};
  const auto add = [&](const Flow& flow) {
    paid.most += flow.most;
    if (flow.most > 0) paid.price = std::min(paid.price, flow.price);
  };
  for (const Unit* unit : units) {
    if (unit->device->is_free) {
      free += unit->most;
    } else if (unit->may_start()) {
      add(*unit);
    }
  }
  for (const Link* link : purchases) add(*link);
  return {0, std::max(0.0, free + paid.most), paid.most > 0 ? paid.price : 0};
}

double BusControl::balance(int step) {
  const double needed = need(step);
  double deficit = needed;
  merit_order_.clear();
  for (Unit* unit : units) {
    unit->is_on = unit->must_run(step);
    if (unit->is_on) deficit -= unit->value = unit->device->is_free ? unit->most : unit->least;
    if (!unit->device->is_free) merit_order_.push_back({unit, unit});
  }
  for (Link* link : purchases) merit_order_.push_back({link, nullptr});
  sort_by(merit_order_, [](const Offer& offer) { return offer.flow->price; });

  const bool stores_suffice = deficit <= stored_power();
  start_plants(step, deficit);
  const double round_off = 1e-12 * std::abs(needed);
  if (deficit > round_off) {
    serve(deficit, rule_.runs_gensets() && !stores_suffice);
  } else if (double surplus = -deficit; surplus > round_off) {
    absorb(surplus);
    deficit = -surplus;
  }
  recharge();
  peak_ = std::max(peak_, purchased());
  return std::abs(deficit) > 1e-9 * std::max(1.0, std::abs(needed)) ? deficit : 0;
}

double BusControl::lacking_reserve(int step, const ReserveNeed& need, double step_hours) const {
  double served = 0;
  for (const Load* load : loads) served += load->power[step];
  for (const Link* link : sheddings) served -= link->value;
  double lacking = need.load * served + need.power[step];
  for (const Unit* unit : units) {
    if (unit->device->follows_weather) lacking += need.renewable * unit->value;
    if (unit->device->has_headroom && unit->is_on) lacking -= unit->most - unit->value;
  }
  for (const StoreState* store : discharging) lacking -= store->reserve(step, step_hours, need.hours);
  return lacking;
}

double BusControl::balance_with_reserve(int step, const ReserveNeed& need, double step_hours) {
  const Snapshot<Unit> plants{&units};
  const Snapshot<Link> links{&purchases, &sales, &sheddings};
  const Snapshot<StoreState> stores{&charging, &discharging};
  const double peak = peak_;
  std::vector<Unit*> called;
  const auto attempt = [&] {
    plants.restore();
    links.restore();
    stores.restore();
    peak_ = peak;
    for (Unit* unit : called) unit->is_called = true;
    return balance(step);
  };
  double deficit = balance(step);
  std::vector<Unit*> tried;
  while (deficit == 0 && lacking_reserve(step, need, step_hours) > 1e-9) {
    const auto next = std::find_if(merit_order_.begin(), merit_order_.end(), [&](const Offer& offer) {
      return offer.unit != nullptr && !offer.unit->is_on && offer.unit->device->has_headroom &&
             offer.unit->may_start() && std::count(tried.begin(), tried.end(), offer.unit) == 0;
    });
    if (next == merit_order_.end()) break;
    tried.push_back(next->unit);
    called.push_back(next->unit);
    // The plants that run already keep running, so that the new one adds to them and does not replace one.
    for (Unit* unit : units) {
      if (unit->is_on && std::count(called.begin(), called.end(), unit) == 0) called.insert(called.begin(), unit);
    }
    if (attempt() == 0) continue;
    called.pop_back();  // The bus cannot absorb its minimum output.
    deficit = attempt();
  }
  return deficit;
}

/// A plant starts if storage and all cheaper supply leave a deficit, and the bus can absorb its minimum output.
void BusControl::start_plants(int step, double& deficit) {
  double open = deficit - stored_power();
  for (const auto [flow, unit] : merit_order_) {
    if (unit != nullptr && !unit->must_run(step)) {
      const bool keeps_charging = rule_.kind == Rule::Kind::cycle_charging && unit->was_on && wants_recharge();
      unit->is_on = (open > 1e-9 || keeps_charging) && unit->may_start() && unit->least <= deficit + room();
      if (!unit->is_on) continue;
      open -= unit->value = unit->least;
      deficit -= unit->least;
    }
    open -= flow->most - flow->value;
  }
}

void BusControl::serve(double& deficit, bool plants_first) {
  const bool cycles = rule_.kind == Rule::Kind::cycle_charging;
  double below_threshold = rule_.kind == Rule::Kind::peak_shaving ? threshold() : 0;
  for (const auto [flow, unit] : merit_order_) {
    if (unit == nullptr) {
      double part = std::min(deficit, below_threshold);
      flow->raise(part);
      deficit -= flow->value;
      below_threshold -= flow->value;
    } else if (unit->is_on && (plants_first || below_threshold > 0 ||
                               (cycles && (unit->device->is_committed || (unit->before > 0 && wants_recharge()))))) {
      flow->raise(deficit);
    }
  }
  discharge(deficit);
  for (const auto [flow, unit] : merit_order_) {
    if (unit == nullptr || unit->is_on) flow->raise(deficit);
  }
  sort_by(sheddings, [](const Link* link) { return link->price; });
  for (Link* link : sheddings) link->raise(deficit);
}

void BusControl::absorb(double& surplus) {
  charge(surplus);
  sort_by(sales, [](const Link* link) { return -link->price; });
  for (Link* link : sales) {
    if (link->device->kind == Exchange::Kind::sale && link->price >= 0) link->raise(surplus);
  }
  for (auto unit = units.rbegin(); unit != units.rend(); ++unit) {
    const double cut = std::clamp((*unit)->value - std::max((*unit)->least, (*unit)->claimed), 0.0, surplus);
    (*unit)->value -= cut;
    surplus -= cut;
  }
  for (Link* link : sales) link->raise(surplus);
}

void BusControl::discharge(double& deficit) {
  const double all = stored_power();
  if (rule_.kind == Rule::Kind::proportional && all > deficit) {
    // Each store discharges the same fraction of what it could.
    for (StoreState* store : discharging) store->discharge.value = deficit / all * store->can_give();
    deficit = 0;
    return;
  }
  for (StoreState* store : discharging) {
    if (store->can_give() > 0) store->discharge.raise(deficit);
  }
}

/// The proportional rule gives each store an equal part, and divides again what a full store cannot take.
void BusControl::charge(double& surplus) {
  for (std::size_t round = 0; round < charging.size() && surplus > 0; ++round) {
    const auto open =
        std::count_if(charging.begin(), charging.end(), [](const StoreState* store) { return store->can_take() > 0; });
    if (open == 0) return;
    const double part = rule_.kind == Rule::Kind::proportional ? surplus / static_cast<double>(open) : surplus;
    for (StoreState* store : charging) {
      const double taken = std::min({part, surplus, store->can_take()});
      store->take(taken);
      surplus -= taken;
    }
  }
}

/// Charges the stores beyond the surplus. Peak shaving imports up to its threshold, and cycle charging raises running
/// plants to full output.
void BusControl::recharge() {
  const bool shaves = rule_.kind == Rule::Kind::peak_shaving;
  if (!shaves && rule_.kind != Rule::Kind::cycle_charging) return;
  if (std::any_of(sales.begin(), sales.end(), [](const Link* link) { return link->value > 0; }) ||
      std::any_of(discharging.begin(), discharging.end(),
                  [](const StoreState* store) { return store->discharge.value > 0; }))
    return;
  for (const auto [flow, unit] : merit_order_) {
    const bool is_running = unit != nullptr && unit->device->size < infinity &&
                            (unit->device->is_committed ? unit->is_on : unit->value > 0);
    if (shaves ? unit != nullptr : !is_running) continue;
    const double headroom = std::min(flow->most - flow->value, shaves ? threshold() - purchased() : infinity);
    double left = headroom;
    charge(left);
    flow->value += headroom - left;
  }
}

}  // namespace gridwright::rules
