#pragma once

#include "input/system.hpp"
#include "output/labels.hpp"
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
page::Table bill_table(const System& system, const Labels& labels, const Accounts& grid);

/// That of the objective and its parts.
std::string levelised_basis(const System& system);
/// An empty cell for 0.
page::Cell unless_zero(double value, std::string unit);
/// Whether `autonomy` alone would hide that fuel is bought.
bool fuel_lowers_autonomy(const std::vector<Indicator>& indicators);
/// "under the rule proportional", for any outcome; empty with full foresight.
std::string simulation_text(const Outcome& outcome);
std::string_view cost_label(std::size_t part);

}  // namespace gridwright
