#include "studies/appraisal/appraisal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/format.hpp"
#include "studies/appraisal/reference.hpp"

namespace gridwright {
namespace {

bool adds_anything(const System& system, const Outcome& outcome) {
  const std::vector<ChosenSize>& sizes = outcome.dispatch.sizes();
  return std::any_of(sizes.begin(), sizes.end(), [](const ChosenSize& size) { return size.total > size.existing; }) ||
         std::any_of(system.assets.begin(), system.assets.end(),
                     [](const auto& asset) { return asset->is_of_project(); });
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
          {"avoided_carbon_cost", "Avoided carbon cost", "¤/a", less(yearly({Cost::carbon}))},
          {"money_kept", "Money kept from the grid", "¤/a",
           less(yearly({Cost::imports, Cost::exports, Cost::peaks, Cost::standing, Cost::market, Cost::imbalance}))}};
}

}  // namespace

void add_finance(const System& system, Outcome& outcome, const std::function<Outcome()>& operate_reference) {
  const std::optional<double> years = appraisal_years(outcome.accounts, system.economics);
  if (!years) return;
  Finance& finance = outcome.finance.emplace(
      Finance{*years, cash_flow_of(outcome.accounts, system.axis.year_share(), system.economics, *years)});
  std::vector<Indicator> differences = avoided(system, outcome, system, {});
  if (system.reference || (system.has_reference && adds_anything(system, outcome))) {
    const System reference = reference_of(system);
    const Outcome operated = operate_reference();
    finance.reference_status = operated.status;
    differences = avoided(system, outcome, reference, operated);
    if (operated.is_usable()) {
      Economics economics = reference.economics;
      economics.discount_rate = system.economics.discount_rate;
      finance.reference = cash_flow_of(operated.accounts, reference.axis.year_share(), economics, *years).total;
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
  }
  appraise(finance, system.economics.discount_rate);
  finance.indicators.insert(finance.indicators.end(), differences.begin(), differences.end());
}

std::optional<Diagnostic> short_horizon_warning(const TimeAxis& axis) {
  if (axis.year_share() >= 1) return std::nullopt;
  const double hours = axis.steps() * axis.step_hours();
  const std::string length = hours < 48 ? format::duration(hours) : format::number(hours / 24, 5) + " days";
  return locate({}, {"short-horizon", fmt::format("Yearly figures are scaled up from {} of data.", length),
                     "Model a whole year before you rely on them."});
}

}  // namespace gridwright
