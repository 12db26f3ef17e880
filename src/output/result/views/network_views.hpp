#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// A drawing of the lines with their flows, and the nodal prices. Empty without lines.
page::Chapter network_chapter(const System& system, const Outcome& outcome);

/// The voltages, loadings and losses of the AC power flow. It is empty without a feeder. Its first table is the one for
/// a terminal.
page::Chapter feeder_chapter(const System& system, const Outcome& outcome);

}  // namespace gridwright
