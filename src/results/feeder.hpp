#pragma once

#include <optional>
#include <string>
#include <vector>

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// The figures of the AC power flow. With stages or scenarios, extremes are those of all blocks, and the rest are
/// means.
struct FeederResults {
  /// As shares of the nominal voltage, in the steps in which the bus is energised. All are absent if there are none.
  struct Voltages {
    std::optional<double> lowest;
    std::optional<double> mean;
    std::optional<double> highest;
  };
  struct Branch {
    std::optional<double> peak_loading;  ///< Absent without a rating.
    double losses = 0;                   ///< In kWh a year.
  };

  std::vector<Indicator> figures;
  std::vector<Voltages> nodes;   ///< In the order of the network's.
  std::vector<Branch> branches;  ///< The same.
};

/// The outcome has to be usable, and its dispatch has to hold the columns of the AC power flow.
FeederResults feeder_results(const EnergySystem& system, const Network& network, const Outcome& outcome);

}  // namespace gridwright
