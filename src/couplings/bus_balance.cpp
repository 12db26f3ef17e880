#include "couplings/bus_balance.hpp"

#include "model/formulations/deviation.hpp"

namespace gridwright {
namespace {

void add_bus_flow(BlockBuilder& builder, int bus, const std::string& name, FlowRole role, const Expression& power) {
  builder.model().flows.add({.owner = builder.owner(), .name = name, .of_bus = true}, power);
  builder.connect(name, role, bus);
}

/// A bus of the market's carrier trades freely at the exchange price, or else may have a soft balance.
void open_to_market(BlockBuilder& builder, int bus) {
  if (const std::optional<Series>& price = builder.boundary().exchange_price) {
    const Expression bought = builder.signed_variable("exchange");
    builder.model().flows.inject(bus, bought);
    return builder.cost_per_hour(Cost::market, *price * bought);
  }
  // Every other soft constraint has a lower penalty, and so is missed first.
  constexpr double penalty = 100;
  for (const auto& [name, role] : {std::pair<std::string, FlowRole>("short", FlowRole::bus_shortage),
                                   std::pair<std::string, FlowRole>("long", FlowRole::bus_surplus)}) {
    const Expression slack = add_slack(
        builder, {name, SoftConstraint::Slack::power, penalty, "bus " + builder.owner() + " is ", " " + name});
    if (!slack.is_known()) add_bus_flow(builder, bus, name, role, slack);
  }
}

}  // namespace

void balance_buses(BlockModel& model) {
  for (const auto& [source, power] : model.coupling_terms.dedicated_supply) {
    const auto& [asset, bus] = source;
    BlockBuilder(model, asset, {})
        .require("charges_on_" + model.buses[bus].name, power <= model.flows.fed_into(asset, bus));
  }
  for (int index = 0; index < std::ssize(model.buses); ++index) {
    const Bus& bus = model.buses[index];
    BlockBuilder builder(model, bus.name, bus.place);
    if (bus.spill) {
      const Expression spill = builder.variable("spill", infinity, tie_break::slight);
      builder.count(EnergyTotal::waste, index, spill);
      add_bus_flow(builder, index, "spill", FlowRole::spill, spill);
    }
    if (bus.carrier == builder.boundary().market_carrier) open_to_market(builder, index);
    const Expression& injection = model.flows.net_injection(index);
    model.balance_rows.push_back(injection.is_zero() ? -1
                                                     : model.builder.add_rows({bus.name, "balance"}, injection == 0.0));
  }
}

}  // namespace gridwright
