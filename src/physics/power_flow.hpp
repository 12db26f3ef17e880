#pragma once

#include <vector>

#include "core/series.hpp"

/// A balanced AC power flow by Newton-Raphson. Voltages are per unit, and impedances per unit on a base of 1 kVA.
namespace gridwright::power_flow {

/// A series impedance behind an ideal transformer at its `from` end.
struct Branch {
  int from = 0;
  int to = 0;
  double resistance = 0;
  double reactance = 0;
  double ratio = 1;         ///< The voltage at `to` without load, over that at `from`.
  double no_load_loss = 0;  ///< In kW at the nominal voltage.
  Series closed = 1;
};

/// What is drawn from a node whatever its voltage, in kW and kvar.
struct Load {
  Series active;
  Series reactive;
};

/// The values of a step that has failed have no meaning.
struct Result {
  std::vector<Series> voltages;  ///< For each node. It is 0 while the node is cut off from the slack.
  std::vector<Series> currents;  ///< For each branch, that of its busier end, as kVA at the nominal voltage.
  std::vector<Series> losses;    ///< For each branch, in kW.
  std::vector<int> failed_steps;
};

/// There is a load for each node. Node 0 is the slack, at its nominal voltage.
Result solve(const std::vector<Branch>& branches, const std::vector<Load>& loads, int steps);

}  // namespace gridwright::power_flow
