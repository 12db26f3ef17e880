#include "rules/controller.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace gridwright {

using rules::Link;
using rules::StoreState;

Controller::Controller(const Devices& devices, const std::vector<Bus>& buses, const Rule& rule)
    : devices_(devices),
      units_(devices.generators.size()),
      links_(devices.exchanges.size()),
      stores_(devices.stores.size()),
      buses_(buses.size(), rules::BusControl(rule)) {
  for (const Load& load : devices.loads) buses_[load.bus].loads.push_back(&load);
  for (std::size_t index = 0; index < units_.size(); ++index) {
    rules::Unit& unit = units_[index];
    unit.device = &devices.generators[index];
    buses_[unit.device->bus].units.push_back(&unit);
  }
  for (std::size_t index = 0; index < links_.size(); ++index) {
    const Exchange& exchange = *(links_[index].device = &devices.exchanges[index]);
    rules::BusControl& bus = buses_[exchange.bus];
    const bool sheds = exchange.kind == Exchange::Kind::shedding;
    (exchange.kind == Exchange::Kind::purchase ? bus.purchases : (sheds ? bus.sheddings : bus.sales))
        .push_back(&links_[index]);
  }
  for (std::size_t index = 0; index < stores_.size(); ++index) {
    StoreState& state = stores_[index];
    state.device = &devices.stores[index];
    buses_[state.device->from].charging.push_back(&state);
    buses_[state.device->to].discharging.push_back(&state);
    for (const std::string& name : state.device->sources) {
      const auto found = std::find_if(units_.begin(), units_.end(), [&](const rules::Unit& unit) {
        return unit.device->name == name && unit.device->bus == state.device->from;
      });
      state.sources.push_back(found == units_.end() ? nullptr : &*found);
    }
    state.parts.resize(state.sources.size());
  }
  order_buses(buses);
  refill();
}

void Controller::refill() {
  for (rules::Unit& unit : units_) unit.budgets = unit.device->budgets;
}

void Controller::order_buses(const std::vector<Bus>& buses) {
  const auto is_placed = [&](int bus) { return std::find(order_.begin(), order_.end(), bus) != order_.end(); };
  const auto waits_for = [&](int bus, const Generator& converter) {
    return !is_placed(converter.bus) &&
           (converter.input == bus ||
            std::any_of(converter.byproducts.begin(), converter.byproducts.end(),
                        [&](const Generator::Byproduct& made) { return made.bus == bus && bus != converter.bus; }));
  };
  const std::vector<Generator>& all = devices_.generators;
  while (order_.size() < buses.size()) {
    const std::size_t before = order_.size();
    std::vector<std::string> left;
    for (int bus = 0; bus < std::ssize(buses); ++bus) {
      if (is_placed(bus)) continue;
      left.push_back(buses[bus].name);
      if (std::none_of(all.begin(), all.end(), [&](const Generator& each) { return waits_for(bus, each); }))
        order_.push_back(bus);
    }
    if (order_.size() > before) continue;
    refuse({"--rule"},
           {"rule-unfit",
            fmt::format("A rule settles one bus after another, but the converters among {} lead in a circle.",
                        list_of(left, "and")),
            "Use --window, or write a way through gas and back as one power_to_gas."});
  }
}

void Controller::restart(const std::vector<double>& levels) {
  for (rules::Unit& unit : units_) unit.restart();
  for (std::size_t index = 0; index < stores_.size(); ++index) stores_[index].level = levels[index];
}

std::optional<Controller::Imbalance> Controller::advance(int step) {
  const double hours = devices_.axis.step_hours();
  const double weighted_hours = hours * devices_.axis.weights()[step];
  for (StoreState& state : stores_) state.prepare(step, hours);
  for (Link& link : links_) {
    const Exchange& exchange = *link.device;
    static_cast<rules::Flow&>(link) = {0, exchange.most[step], exchange.price[step]};
    if (std::find(exchange.peak_starts.begin(), exchange.peak_starts.end(), step) != exchange.peak_starts.end())
      buses_[exchange.bus].reset_peak();
  }
  // In reverse order, so that a converter knows what its input bus can spare, and at what price.
  for (auto bus = order_.rbegin(); bus != order_.rend(); ++bus) {
    buses_[*bus].drawn = 0;
    for (rules::Unit* unit : buses_[*bus].units) {
      const Generator& device = *unit->device;
      const rules::Flow input = device.input < 0 ? rules::Flow{0, infinity} : buses_[device.input].spare(step);
      unit->prepare(step, weighted_hours,
                    std::max(0.0, input.most - (unit->was_on ? 0 : device.start_power)) * device.efficiency[step]);
      unit->price += input.price / device.efficiency[step];
    }
  }
  for (const int bus : order_) {
    const std::optional<ReserveNeed>& reserve = devices_.spinning_reserve;
    const double lacking = reserve && reserve->bus == bus ? buses_[bus].balance_with_reserve(step, *reserve, hours)
                                                          : buses_[bus].balance(step);
    if (lacking != 0) return Imbalance{step, bus, lacking};
    for (const rules::Unit* unit : buses_[bus].units) {
      const Generator& device = *unit->device;
      if (device.input < 0) continue;
      const double converted =
          device.curve && unit->is_on ? device.curve(unit->value) : unit->value / device.efficiency[step];
      buses_[device.input].drawn += converted + (unit->is_on && !unit->was_on ? device.start_power : 0);
      for (const Generator::Byproduct& made : device.byproducts) buses_[made.bus].drawn -= made.share[step] * converted;
    }
  }
  for (rules::Unit& unit : units_) unit.finish(step, weighted_hours);
  for (StoreState& state : stores_) state.finish(step, hours);
  return std::nullopt;
}

double Controller::shed() const {
  double sum = 0;
  for (const Link& link : links_) sum += link.device->kind == Exchange::Kind::shedding ? link.value : 0;
  return sum;
}

std::optional<Controller::Imbalance> Controller::run(Dispatch& schedule) {
  struct Column {
    std::string owner;
    std::string name;
    const double* source;
    std::vector<double> values;
  };
  const TimeAxis& axis = devices_.axis;
  std::vector<Column> columns;
  std::vector<double> states(units_.size());
  std::vector<double> levels;
  for (const Link& link : links_) columns.push_back({link.device->owner, link.device->column, &link.value});
  for (std::size_t index = 0; index < units_.size(); ++index) {
    const rules::Unit& unit = units_[index];
    columns.push_back({unit.device->name, "output", &unit.value});
    if (unit.device->is_committed) columns.push_back({unit.device->name, "on", &states[index]});
  }
  for (const StoreState& state : stores_) {
    const Store& store = *state.device;
    levels.push_back(store.initial);
    columns.insert(columns.end(), {{store.name, "charge", &state.charge.value},
                                   {store.name, store.outflow, &state.discharge.value},
                                   {store.name, "level", &state.level}});
    if (!store.inflow.is(0)) columns.push_back({store.name, "inflow", &state.taken});
    for (std::size_t index = 1; index < state.parts.size(); ++index)
      columns.push_back({store.name, "from_" + store.sources[index], &state.parts[index]});
  }
  for (Column& column : columns) column.values.resize(axis.steps());

  int step = 0;
  for (const Period& period : axis.periods()) {
    restart(levels);
    for (const int end = step + period.steps; step < end; ++step) {
      if (const std::optional<Imbalance> imbalance = advance(step)) return imbalance;
      for (std::size_t index = 0; index < units_.size(); ++index) states[index] = units_[index].is_on ? 1 : 0;
      for (Column& column : columns) column.values[step] = *column.source;
    }
  }

  for (Column& column : columns)
    schedule.add(ResultSeries{column.owner, column.name, Dimension::power, Series(std::move(column.values))});
  return std::nullopt;
}

}  // namespace gridwright
