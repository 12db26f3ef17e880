#pragma once

#include <functional>

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// The cheapest sizes and dispatch with full foresight and their appraisal, or why there are none.
Outcome optimize(const System& system, const Options& options, const SharedWarmStart& warm_start = nullptr);

/// A warm start for variations of this system. It may be null.
SharedWarmStart warm_start_for(const System& system, Options options);

/// The optimum over the whole horizon, without appraisal or causes, within the time limit of `control`.
Outcome find_optimum(const System& system, Control& control, const Boundary& boundary = {});

/// The same with causes, and with a warning if it is not proven.
Outcome explained_optimum(const System& system, Control& control, const Boundary& boundary = {});

/// Runs a study under the options, and adds what all have in common: warnings, statistics, survival and appraisal.
Outcome run_study(const System& system, const Options& options, const std::function<Outcome(Control&)>& study);

}  // namespace gridwright
