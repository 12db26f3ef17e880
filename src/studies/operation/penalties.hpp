#pragma once

#include "model/blocks/boundary.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// Derives penalty prices that lie above all the prices of a system's whole horizon.
class Penalties {
 public:
  Penalties(const EnergySystem& system, const Boundary& boundary);
  /// Takes account of a price of energy that is not in the system, such as an auction's.
  void include(const Series& price);
  [[nodiscard]] PenaltyPrices prices() const;

 private:
  double dearest_energy_ = 0;  ///< Of what is bought, sold, produced or discharged.
  double dearest_ = 0;         ///< Of any column.
};

}  // namespace gridwright
