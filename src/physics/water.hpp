#pragma once

#include <cmath>

namespace gridwright {

/// The specific weight of water, in kN/m3.
inline constexpr double water_weight = 9.81;

/// kW for each m3/s that falls through `head` metres.
inline double power_per_flow(double head, double efficiency) { return efficiency * water_weight * head; }

/// The potential energy in kWh of `volume` m3 at a height of `head` metres.
inline double potential_energy(double volume, double head) { return water_weight * volume * head / 3600; }

/// The head of a basin with upright walls that holds this share of its energy. The energy grows with the head's square.
inline double head_when_filled(double share, double empty, double full) {
  return std::sqrt(empty * empty + share * (full * full - empty * empty));
}

/// The inverse of head_when_filled.
inline double filled_share(double head, double empty, double full) {
  return (head * head - empty * empty) / (full * full - empty * empty);
}

}  // namespace gridwright
