#include "results/indicators.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "results/accounting.hpp"
#include "results/round_off.hpp"

namespace gridwright {
namespace {

double part(const CostParts& costs, Cost which) { return costs[static_cast<std::size_t>(which)]; }

std::set<std::string> carriers_with(const EnergySystem& system, const Dispatch& dispatch, FlowRole role) {
  std::set<std::string> carriers;
  for (const ResultSeries& series : dispatch.columns()) {
    if (series.role == role) carriers.insert(system.buses[series.bus].carrier);
  }
  return carriers;
}

/// Whether a flow only passes on energy of its own carrier, as a transformer's does.
bool passes_on(const ResultSeries& output, const EnergySystem& system, const Dispatch& dispatch) {
  const std::vector<const ResultSeries*> inputs = dispatch.with_role(output.owner, FlowRole::input);
  return std::any_of(inputs.begin(), inputs.end(), [&](const ResultSeries* input) {
    return system.buses[input->bus].carrier == system.buses[output.bus].carrier;
  });
}

/// The energy over the horizon that assets supplied from fuel that has a running cost or emissions.
double bought_fuel(const Outcome& outcome) {
  double fuel = 0;
  for (const Accounts& asset : outcome.accounts) {
    if (part(asset.costs, Cost::running) > 0 || asset.sum(EnergyTotal::emissions) > 0)
      fuel += asset.fuel_share * asset.sum(EnergyTotal::supply);
  }
  return fuel;
}

/// What an asset costs before tax and its export revenue.
double gross_cost(const Accounts& asset) {
  return difference(asset.total_before_tax(), part(asset.costs, Cost::exports));
}

std::optional<double> self_consumption(const EnergySystem& system, const TimeAxis& axis, const Dispatch& dispatch) {
  std::set<std::string> carriers = carriers_with(system, dispatch, FlowRole::grid_export);
  if (carriers.empty()) carriers = carriers_with(system, dispatch, FlowRole::served);
  double generated = 0;
  double given_away = 0;
  for (const ResultSeries& series : dispatch.columns()) {
    if (series.sign() == 0 || !carriers.contains(system.buses[series.bus].carrier)) continue;
    if (is_generation(series.role) && !passes_on(series, system, dispatch)) generated += axis.integral(series.values);
    if (series.role == FlowRole::grid_export || series.role == FlowRole::spill)
      given_away += axis.integral(series.values);
  }
  return share_of(generated - given_away, generated);
}

/// What plants and stores feed to the carriers that have a demand or an export, in kWh a year.
struct OwnSupply {
  double generated = 0;
  double discharged = 0;
};

OwnSupply own_supply(const EnergySystem& system, const TimeAxis& axis, const Dispatch& dispatch) {
  std::set<std::string> carriers = carriers_with(system, dispatch, FlowRole::served);
  carriers.merge(carriers_with(system, dispatch, FlowRole::grid_export));
  OwnSupply own;
  for (const ResultSeries& series : dispatch.columns()) {
    if (series.sign() <= 0 || !carriers.contains(system.buses[series.bus].carrier)) continue;
    if (is_generation(series.role) && !passes_on(series, system, dispatch))
      own.generated += axis.integral(series.values) / axis.year_share();
    if (series.role == FlowRole::discharge) own.discharged += axis.integral(series.values) / axis.year_share();
  }
  return own;
}

/// The market value of a source that follows the weather, and what it lacks of the mean price of the demand (Hirth,
/// Ueckerdt and Edenhofer, 2015). Both are at marginal prices. There are none for any other asset.
std::vector<Indicator> integration_figures(const EnergySystem& system, const TimeAxis& axis, const Dispatch& dispatch,
                                           const std::vector<Series>& loads, const std::string& asset,
                                           std::optional<double> levelised_cost) {
  const std::vector<const ResultSeries*> outputs = dispatch.with_role(asset, FlowRole::output);
  if (outputs.empty() || dispatch.with_role(asset, FlowRole::curtailed_output).empty()) return {};
  const ResultSeries& output = *outputs.front();
  const Bus& bus = system.buses[output.bus];
  if (!dispatch.has(bus.name, "price")) return {};
  const Series& price = dispatch.series(bus.name, "price");
  // A source at a bus without demand is compared with a steady supply at that bus.
  Series load = loads[output.bus];
  if (load.is(0)) load = 1;
  const std::optional<double> value = ratio(axis.total(price * output.values), axis.total(output.values));
  const std::optional<double> integration =
      value ? std::optional(difference(axis.total(price * load) / axis.total(load), *value)) : std::nullopt;
  return {{"market_value", "Market value", "¤/kWh", value},
          {"integration_cost", "Integration cost", "¤/kWh", integration},
          {"system_levelised_cost", "Levelised cost with integration", "¤/kWh",
           integration && levelised_cost ? std::optional(*levelised_cost + *integration) : std::nullopt}};
}

/// Whether a flow only sells or moves energy, and so is neither a product nor an input of its asset.
bool is_transfer(FlowRole role) {
  using enum FlowRole;
  return role == grid_export || role == line_in || role == line_out || role == pool_purchase || role == pool_sale ||
         role == pool_delivery || role == member_draw || role == member_supply;
}

/// What an asset delivered, and what its inputs cost.
struct Contribution {
  double main = 0;        ///< Its output, discharge or import.
  double to_uses = 0;     ///< All that it fed to carriers with a demand.
  double inputs = 0;      ///< The cost of its inputs less the value of its by-products, at marginal prices.
  bool is_priced = true;  ///< A rule knows no marginal prices.
  bool feeds = false;
  bool feeds_uses = false;
};

std::map<std::string, Contribution> contributions(const EnergySystem& system, const TimeAxis& axis,
                                                  const Dispatch& dispatch) {
  const std::set<std::string> used = carriers_with(system, dispatch, FlowRole::served);
  std::map<std::string, Contribution> all;
  for (const ResultSeries& series : dispatch.columns()) {
    if (series.sign() == 0 || series.of_bus || is_transfer(series.role)) continue;
    Contribution& asset = all[series.owner];
    const Bus& bus = system.buses[series.bus];
    const double energy = axis.integral(series.values);
    if (series.sign() > 0 && series.role != FlowRole::byproduct) {
      asset.main += energy;
      asset.feeds = true;
    } else {
      asset.is_priced = dispatch.has(bus.name, "price");
      if (asset.is_priced)
        asset.inputs -= series.sign() * axis.integral(series.values * dispatch.series(bus.name, "price"));
    }
    if (series.sign() > 0 && used.contains(bus.carrier) && !passes_on(series, system, dispatch)) {
      asset.to_uses += energy;
      asset.feeds_uses = true;
    }
  }
  return all;
}

}  // namespace

std::vector<Indicator> system_indicators(const EnergySystem& system, const TimeAxis& axis, const Outcome& outcome) {
  const Dispatch& dispatch = outcome.dispatch;
  const auto yearly = [&](EnergyTotal what) {
    double sum = what == EnergyTotal::waste ? axis.integral(dispatch.sum(FlowRole::spill)) : 0;
    for (const Accounts& asset : outcome.accounts) sum += asset.sum(what);
    return sum / axis.year_share();
  };
  const double demand = yearly(EnergyTotal::demand);
  const double served = difference(demand, yearly(EnergyTotal::unserved));
  const double imports = yearly(EnergyTotal::imports);
  const double exports = yearly(EnergyTotal::exports);
  const double renewable = yearly(EnergyTotal::renewable) - yearly(EnergyTotal::waste);
  const double supply = difference(yearly(EnergyTotal::supply), yearly(EnergyTotal::waste));
  const double used = difference(supply, exports);
  const Series bought = dispatch.sum(FlowRole::grid_import);
  const Series lacking = bought + dispatch.sum(FlowRole::shed_load) + dispatch.sum(FlowRole::lost_load);
  const CostParts& costs = outcome.costs;
  const double fixed = (part(costs, Cost::investment) + part(costs, Cost::fixed) + part(costs, Cost::peaks) +
                        part(costs, Cost::standing)) /
                       axis.year_share();
  // After tax, as the annual cost is.
  const double export_revenue = -system.economics.after_tax() * part(costs, Cost::exports) / axis.year_share();
  const double own_cost = cost_without_trade(system, outcome) / axis.year_share();
  const OwnSupply own = own_supply(system, axis, dispatch);
  return {
      {"demand", "Demand", "kWh/a", demand},
      {"unserved", "Demand not served", "kWh/a", yearly(EnergyTotal::unserved)},
      {"imports", "Imports", "kWh/a", imports},
      {"exports", "Exports", "kWh/a", exports},
      {"curtailment", "Renewables curtailed", "kWh/a", yearly(EnergyTotal::curtailed_supply)},
      {"emissions", "Emissions", "kg/a", yearly(EnergyTotal::emissions)},
      {"renewable_share", "Renewable share", "share", share_of(renewable, supply)},
      {"renewable_share_gross", "Renewable share, gross", "share",
       share_of(yearly(EnergyTotal::renewable), yearly(EnergyTotal::supply))},
      {"renewable_share_net_of_exports", "Renewable share, net of exports", "share",
       share_of(renewable - exports, used)},
      {"renewable_share_of_use", "Renewable share of use", "share", share_of(renewable, used, infinity)},
      {"autonomy", "Autonomy", "share", share_of(demand - imports, demand)},
      {"autonomy_with_fuel", "Autonomy, counting fuel", "share",
       share_of(demand - imports - bought_fuel(outcome) / axis.year_share(), demand)},
      {"self_sufficient_hours", "Self-sufficient hours", "share",
       share_of(axis.total(lacking.map([](double power) { return power > 0 ? 0 : 1; })), axis.steps())},
      {"self_consumption", "Self-consumption", "share", self_consumption(system, axis, dispatch)},
      {"peak_demand", "Peak demand", "kW", dispatch.sum(FlowRole::served).highest()},
      {"peak_import", "Peak import", "kW", bought.highest()},
      {"peak_export", "Peak export", "kW", dispatch.sum(FlowRole::grid_export).highest()},
      {"fixed_costs", "Fixed costs", "¤/a", fixed},
      {"variable_costs", "Variable costs", "¤/a", outcome.annual_cost - fixed},
      {"trade_revenue", "Net revenue from trade", "¤/a",
       -(part(costs, Cost::exports) + part(costs, Cost::imports) + part(costs, Cost::market) +
         part(costs, Cost::imbalance)) /
           axis.year_share()},
      {"cost_of_energy", "Cost of energy served", "¤/kWh", ratio(outcome.annual_cost, served)},
      {"cost_of_generation", "Cost of energy served and sold", "¤/kWh",
       ratio(outcome.annual_cost + export_revenue, served + exports)},
      {"cost_without_trade", "Cost without trade", "¤/a", own_cost},
      {"levelised_cost", "Levelised cost of own generation", "¤/kWh", ratio(own_cost, own.generated)},
      {"levelised_cost_with_discharge", "The same, counting discharge as generation", "¤/kWh",
       ratio(own_cost, own.generated + own.discharged)},
  };
}

void add_asset_indicators(const EnergySystem& system, const TimeAxis& axis, Outcome& outcome) {
  std::map<std::string, Contribution> given = contributions(system, axis, outcome.dispatch);
  std::vector<Series> loads(system.buses.size());
  for (const ResultSeries& series : outcome.dispatch.columns()) {
    if (series.role == FlowRole::served) loads[series.bus] = loads[series.bus] + series.values;
  }
  double all_energy = 0;
  for (const auto& [name, asset] : given) all_energy += asset.to_uses;
  // An asset that earns, as at negative prices, has no part in the costs.
  double all_costs = 0;
  for (const Accounts& accounts : outcome.accounts) all_costs += std::max(0.0, gross_cost(accounts));
  for (Accounts& accounts : outcome.accounts) {
    const Contribution& asset = given[accounts.name];
    const double cost = gross_cost(accounts);
    const std::optional<double> cost_share = share_of(cost, all_costs);
    std::vector<Indicator> own{asset_indicators::cost_share.with(cost_share)};
    if (asset.feeds_uses) {
      const std::optional<double> energy_share = share_of(asset.to_uses, all_energy);
      own.push_back(asset_indicators::energy_share.with(energy_share));
      own.push_back({"share_ratio", "Share ratio", "", ratio(energy_share.value_or(0), cost_share.value_or(0))});
    }
    if (asset.feeds) {
      const std::optional<double> levelised = asset.is_priced ? ratio(cost + asset.inputs, asset.main) : std::nullopt;
      own.push_back({"levelised_cost", "Levelised cost", "¤/kWh", levelised});
      for (Indicator& figure : integration_figures(system, axis, outcome.dispatch, loads, accounts.name, levelised))
        own.push_back(std::move(figure));
    }
    accounts.indicators.insert(accounts.indicators.begin(), own.begin(), own.end());
  }
}

}  // namespace gridwright
