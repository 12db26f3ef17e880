#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "components/asset.hpp"
#include "couplings/community.hpp"
#include "couplings/constraint.hpp"
#include "couplings/firm_capacity.hpp"
#include "couplings/limit.hpp"
#include "couplings/network.hpp"
#include "couplings/outage_survival.hpp"
#include "couplings/spinning_reserve.hpp"
#include "model/blocks/boundary.hpp"

namespace gridwright {

/// All that the equations need: plain data, checked and in bare units. Copies share their assets and series, so a study
/// varies a system by changing a copy.
struct EnergySystem {
  TimeAxis axis;
  Economics economics;
  std::vector<Bus> buses;
  std::vector<std::shared_ptr<const Asset>> assets;
  std::vector<SizeRange> sizes;
  Design design;                                ///< Sizes that are fixed from outside the scenario.
  std::shared_ptr<const EnergySystem> earlier;  ///< In a pathway, the previous stage, whose additions still stand.
  StorageEnds ends = StorageEnds::as_written;   ///< Relaxes the ends of storage in every block, to compare strategies.

  std::vector<Community> communities;
  std::optional<Network> network;
  std::optional<FirmCapacity> firm_capacity;
  std::optional<SpinningReserve> spinning_reserve;
  std::optional<OutageSurvival> outage_survival;
  std::vector<Constraint> constraints;
  std::vector<Limit> limits;

  /// Removes all that the user asks of the whole system.
  void drop_requirements() {
    firm_capacity.reset();
    spinning_reserve.reset();
    outage_survival.reset();
    constraints.clear();
    limits.clear();
  }

  [[nodiscard]] bool has_members() const { return !communities.empty(); }
  /// Whether the optimiser still has to choose this size.
  [[nodiscard]] bool is_open(const SizeRange& size) const { return size.is_chosen && !design.contains(size.name); }
};

}  // namespace gridwright
