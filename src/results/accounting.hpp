#pragma once

#include "results/outcome.hpp"
#include "system/energy_system.hpp"

namespace gridwright {

/// Fills in the outcome's costs, objective and key figures from its dispatch alone.
void account(const EnergySystem& system, Outcome& outcome);
/// The same for the dispatch of one block.
void account(const EnergySystem& system, const Block& block, Outcome& outcome);

/// Each asset's bill and energies in one block.
std::vector<Accounts> keep_accounts(const EnergySystem& system, const Block& block, const Dispatch& dispatch);
/// Fills in the outcome's costs, objective and key figures from its accounts.
void sum_up(const EnergySystem& system, const TimeAxis& axis, Outcome& outcome);

/// The objective less all that is paid and earned in trade, with the tax on that.
double cost_without_trade(const EnergySystem& system, const Outcome& outcome);

/// The precision to which an outcome's bill can be compared with an objective.
double tolerance_of(const Outcome& outcome);

}  // namespace gridwright
