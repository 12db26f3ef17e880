#include "studies/appraisal/appraisal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/format.hpp"
#include "studies/appraisal/reference.hpp"
#include "studies/scenario_tree/tree_means.hpp"

namespace gridwright {
namespace {

bool adds_anything(const System& system, const Outcome& outcome) {
  const std::vector<Outcome>& blocks = outcome.breakdown.blocks;
  if (std::any_of(blocks.begin(), blocks.end(), [&](const Outcome& block) { return adds_anything(system, block); }))
    return true;
  const std::vector<ChosenSize>& sizes = outcome.dispatch.sizes();
  return std::any_of(sizes.begin(), sizes.end(), [](const ChosenSize& size) { return size.total > size.existing; }) ||
         std::any_of(system.assets.begin(), system.assets.end(),
                     [](const auto& asset) { return asset->is_of_project(); });
}

bool chooses_sizes(const System& system) {
  return std::any_of(system.sizes.begin(), system.sizes.end(), [](const SizeRange& size) { return size.is_chosen; });
}

/// The emissions and costs that the system avoids in a year, compared with the reference.
std::vector<Indicator> avoided(const System& system, const Outcome& own, const System& reference,
                               const Outcome& operated) {
  const auto less = [&](const auto& figure) {
    return operated.is_usable() ? std::optional(figure(reference, operated) - figure(system, own)) : std::nullopt;
  };
  const auto yearly = [](const std::vector<Cost>& parts) {
    return [parts](const System& of, const Outcome& outcome) {
      double sum = 0;
      for (const Cost part : parts) sum += outcome.costs[static_cast<std::size_t>(part)];
      return sum / of.axis.year_share();
    };
  };
  const auto emissions = [](const System& /*of*/, const Outcome& outcome) {
    return value_of(outcome.indicators, "emissions").value_or(0);
  };
  return {{"avoided_emissions", "Avoided emissions", "kg/a", less(emissions)},
          {"avoided_carbon_cost", "Avoided carbon cost, levelised", "¤/a", less(yearly({Cost::carbon}))},
          {"money_kept", "Money kept from the grid, levelised", "¤/a",
           less(yearly({Cost::imports, Cost::exports, Cost::peaks, Cost::standing, Cost::market, Cost::imbalance,
                        Cost::reserve, Cost::capacity}))}};
}

/// The cash flow of one scenario, or else the expected one.
CashFlow cash_flow_in(const System& system, const Outcome& outcome, const Economics& appraised, double years,
                      std::optional<int> scenario = {}) {
  const Breakdown& parts = outcome.breakdown;
  // A reference from another file is appraised on the project's terms.
  Economics economics = system.economics;
  economics.inflation = appraised.inflation;
  economics.tax_rate = appraised.tax_rate;
  // The salvage value of a vintage is that of its annuities, so it keeps their rate.
  economics.discount_rate = has_pathway(system) ? appraised.discount_rate : appraised.rate_of_appraisal();
  if (!has_pathway(system))
    return cash_flow_of((scenario ? parts.scenarios[*scenario] : outcome).accounts, system.axis.year_share(), economics,
                        years);
  const ScenarioTree& tree = *system.tree;
  CashFlow flow;
  for (int stage = 0; stage < tree.stage_count(); ++stage) {
    economics.stage = tree.stages[stage];
    add_stage(flow, (scenario ? parts.blocks[tree.index(stage, *scenario)] : parts.stages[stage]).accounts,
              system.axis.year_share(), economics, tree.stages);
  }
  return flow;
}

/// Appraises each scenario against the reference in that scenario. `operated` need not be usable.
void appraise_scenarios(const System& system, Outcome& outcome, const System& reference, const Outcome& operated) {
  const Economics& economics = system.economics;
  std::vector<double> worths;
  for (int scenario = 0; outcome.finance && scenario < system.tree->scenario_count(); ++scenario) {
    const double years = outcome.finance->years;
    Finance own{years, cash_flow_in(system, outcome, economics, years, scenario)};
    if (operated.is_usable()) own.reference = cash_flow_in(reference, operated, economics, years, scenario);
    appraise(own, economics);
    if (const std::optional<double> worth = value_of(own.indicators, "npv")) worths.push_back(*worth);
    outcome.breakdown.scenarios[scenario].finance = std::move(own);
  }
  for (Indicator& figure : percentiles(*system.tree, worths, {"npv", "Net present value", "¤"}))
    outcome.breakdown.risk.push_back(std::move(figure));
}

}  // namespace

const Outcome& first_year_of(const Outcome& outcome) {
  return outcome.breakdown.stages.empty() ? outcome : outcome.breakdown.stages.front();
}

void add_finance(const System& system, Outcome& outcome, const std::function<Outcome()>& operate_reference) {
  const std::optional<double> years = appraisal_years(outcome.accounts, system.economics);
  if (!years && has_uncertainty(system)) appraise_scenarios(system, outcome, system, {});
  if (!years) return;
  const Economics& economics = system.economics;
  Finance& finance = outcome.finance.emplace(Finance{*years, cash_flow_in(system, outcome, economics, *years)});
  const System reference = reference_of(system);
  Outcome operated;
  if (system.reference || (system.has_reference && adds_anything(system, outcome))) {
    operated = operate_reference();
    finance.reference_status = operated.status;
    if (operated.is_usable()) {
      finance.reference = cash_flow_in(reference, operated, economics, *years);
      finance.reference_bills = monthly_bills(first_year_of(operated).accounts);
    }
    // A new site is usually infeasible without additions. The result shows that, so it needs no warning.
    if (operated.status != Status::optimal && (system.reference || operated.status != Status::infeasible)) {
      outcome.warnings.push_back(
          locate({.field = "economics.reference"},
                 {"reference-unsolved",
                  fmt::format("The reference is {}, so savings are {}.", name_of(operated.status),
                              operated.is_usable() ? "not proven" : "not given"),
                  operated.status == Status::stopped || operated.is_usable() ? "Allow more time."
                                                                             : "Optimize it alone to see why."}));
    }
  } else if (system.has_reference && chooses_sizes(system)) {
    // Nothing is worth building, so the system is its own reference.
    operated = outcome;
    finance.reference = finance.cash_flow;
    finance.reference_bills = monthly_bills(first_year_of(outcome).accounts);
  }
  appraise(finance, economics);
  if (economics.loan && !finance.has_reference() && finance.statement["loan"].front() > 0) {
    outcome.warnings.push_back(locate({.field = "economics.loan"},
                                      {"no-reference", "Without a reference there is no saving that services the loan.",
                                       "Name the scenario that the project replaces as economics.reference."}));
  }
  if (has_pathway(system)) finance.indicators.front().label = "Investment at the start";
  for (Indicator& figure : avoided(system, outcome, reference, operated))
    finance.indicators.push_back(std::move(figure));
  if (has_uncertainty(system)) appraise_scenarios(system, outcome, reference, operated);
}

std::optional<Diagnostic> short_horizon_warning(const TimeAxis& axis) {
  if (axis.year_share() >= 1) return std::nullopt;
  const double hours = axis.steps() * axis.step_hours();
  const std::string length = hours < 48 ? format::duration(hours) : format::number(hours / 24, 5) + " days";
  return locate({}, {"short-horizon", fmt::format("Yearly figures are scaled up from {} of data.", length),
                     "Model a whole year before you rely on them."});
}

}  // namespace gridwright
