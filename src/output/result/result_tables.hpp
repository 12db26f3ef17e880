#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

/// The tables of a usable outcome. A table that does not apply has no rows.
namespace gridwright {

page::Table asset_table(const System& system, const Outcome& outcome);
page::Table asset_figure_table(const Outcome& outcome);
page::Table cost_table(const System& system, const Outcome& outcome);
page::Table indicator_table(std::string title, const std::vector<Indicator>& indicators);
page::Table sector_table(const System& system, const Outcome& outcome);
page::Table limit_table(const std::vector<LimitState>& limits);
page::Table bill_table(const System& system, const Accounts& grid);
page::Table cash_flow_table(const System& system, const Finance& finance);
page::Table finance_table(const System& system, const Finance& finance);

/// What an entry of the cash flow is called: its number, or in a pathway the calendar year that begins with it.
std::string cash_flow_year(const System& system, std::size_t entry);
/// Whether `autonomy` alone would hide that fuel is bought.
bool fuel_lowers_autonomy(const std::vector<Indicator>& indicators);
/// "under the rule proportional", for any outcome; empty with full foresight.
std::string simulation_text(const Outcome& outcome);
std::string_view cost_label(std::size_t part);

}  // namespace gridwright
