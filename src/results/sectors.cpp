#include "results/sectors.hpp"

#include <algorithm>

#include "results/round_off.hpp"

namespace gridwright {
namespace {

/// Yearly energies on the buses of a carrier, or on all if it is empty.
class Totals {
 public:
  Totals(const EnergySystem& system, const TimeAxis& axis, const Outcome& outcome, const std::string& carrier) {
    const auto share = [&](int bus) {
      return carrier.empty() || system.buses[bus].carrier == carrier ? 1 / axis.year_share() : 0;
    };
    for (const Accounts& asset : outcome.accounts) {
      for (const Accounts::Amount& amount : asset.amounts)
        sums_[static_cast<std::size_t>(amount.total)] += share(amount.bus) * amount.value;
    }
    for (const ResultSeries& series : outcome.dispatch.columns()) {
      if (series.role == FlowRole::spill) spill_ += share(series.bus) * axis.integral(series.values);
    }
  }

  [[nodiscard]] double operator[](EnergyTotal what) const { return sums_[static_cast<std::size_t>(what)]; }
  [[nodiscard]] double served() const {
    return difference((*this)[EnergyTotal::demand], (*this)[EnergyTotal::unserved]);
  }
  [[nodiscard]] double generation() const {
    return std::max(0.0, difference((*this)[EnergyTotal::supply], (*this)[EnergyTotal::imports]));
  }

  [[nodiscard]] std::vector<Indicator> onsite() const {
    const double demand = (*this)[EnergyTotal::demand];
    const double kept = generation() - (*this)[EnergyTotal::exports] - spill_;
    return {{"onsite_energy_fraction", "Onsite energy fraction", "share", share_of(kept, generation())},
            {"onsite_energy_matching", "Onsite energy matching", "share", share_of(kept, demand, infinity)},
            {"degree_of_net_zero", "Degree of net zero", "share",
             share_of(demand + (*this)[EnergyTotal::exports] - (*this)[EnergyTotal::imports], demand, infinity)}};
  }

 private:
  std::array<double, energy_total_count> sums_{};
  double spill_ = 0;
};

}  // namespace

std::vector<Indicator> onsite_indicators(const EnergySystem& system, const TimeAxis& axis, const Outcome& outcome) {
  return Totals(system, axis, outcome, "").onsite();
}

std::vector<Sector> sectors_of(const EnergySystem& system, const Outcome& outcome) {
  const double all_served = Totals(system, system.axis, outcome, "").served();
  std::vector<Sector> sectors;
  std::vector<std::string> seen;
  for (const Bus& bus : system.buses) {
    if (std::find(seen.begin(), seen.end(), bus.carrier) != seen.end()) continue;
    seen.push_back(bus.carrier);
    const Totals totals(system, system.axis, outcome, bus.carrier);
    const double demand = totals[EnergyTotal::demand];
    if (!(demand > 0 || totals[EnergyTotal::supply] > 0)) continue;
    std::vector<Indicator> figures{
        {"demand", "Demand", "kWh/a", demand},
        {"generation", "Output of sources", "kWh/a", totals.generation()},
        {"imports", "Imports", "kWh/a", totals[EnergyTotal::imports]},
        {"exports", "Exports", "kWh/a", totals[EnergyTotal::exports]},
        {"renewable_share_gross", "Renewable share, gross", "share",
         share_of(totals[EnergyTotal::renewable], totals[EnergyTotal::supply])},
        {"autonomy", "Autonomy", "share", share_of(demand - totals[EnergyTotal::imports], demand)},
        {"attributed_cost", "Attributed cost", "¤/a", ratio(outcome.annual_cost * totals.served(), all_served)}};
    for (Indicator& figure : totals.onsite()) figures.push_back(std::move(figure));
    const auto own = std::find_if(system.buses.begin(), system.buses.end(),
                                  [&](const Bus& each) { return each.carrier == bus.carrier && !each.unit.empty(); });
    if (own != system.buses.end()) {
      figures.push_back({"demand_amount", "Demand in its own unit", own->unit + "/a", demand / own->content});
      figures.push_back(
          {"supply_amount", "Supply in its own unit", own->unit + "/a", totals[EnergyTotal::supply] / own->content});
    }
    sectors.push_back({bus.carrier, std::move(figures)});
  }
  return sectors;
}

}  // namespace gridwright
