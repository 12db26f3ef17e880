#pragma once

#include "core/series.hpp"

namespace gridwright {

/// A line or a transformer as a power flow sees it. Impedances are per unit on a base of 1 kVA, so that a kW times a
/// resistance is a share of the nominal voltage.
struct Impedance {
  int from = 0;
  int to = 0;
  double resistance = 0;
  double reactance = 0;
  double ratio = 1;         ///< The voltage at `to` without load, over that at `from`, both per unit.
  double no_load_loss = 0;  ///< In kW at the nominal voltage.
  bool is_rated = false;    ///< Whether its asset has a size, which is then its rating in kVA.
  Series in_service = 1;    ///< The share of its rating that can be used. At 0 it is open.
};

}  // namespace gridwright
