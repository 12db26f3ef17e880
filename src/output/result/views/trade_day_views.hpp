#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The first day of trade, step by step: forecasts, offered profiles, and the trade and the assets' plans under each
/// strategy.
page::Chapter trade_day_chapter(const System& system, const Trading& trading);

}  // namespace gridwright
