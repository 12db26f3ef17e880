#pragma once

#include <optional>

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// What the AC power flow finds in a dispatch.
struct AcCheck {
  std::optional<Diagnostic> failure;    ///< Set if the flow does not converge in some step.
  std::optional<Diagnostic> violation;  ///< The worst one, if a limit is broken.
  Network::Margins margins;             ///< Those of the network, widened where a limit is broken.
};

/// Solves the AC power flow of every step of a usable outcome, and adds the voltages, loadings and losses to its
/// dispatch. `overshoot` is the share of a limit by which a margin exceeds the error.
AcCheck check_power_flow(const EnergySystem& system, const Network& network, Outcome& outcome, double overshoot);

}  // namespace gridwright
