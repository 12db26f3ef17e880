#pragma once

#include <functional>

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// Whether the system or any of its blocks has `limits.outage_survival`.
bool has_survival_limit(const System& system);

/// Solves the system with more and more cuts, until the survival check agrees with its limit in every block. The bound
/// is that of the system without the limit. Throws InputError if no rule can run the system.
Outcome design_for_survival(const System& system, Control& control,
                            const std::function<Outcome(const System&, Control&)>& solve);

}  // namespace gridwright
