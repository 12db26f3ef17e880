#include "output/result/opening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "output/result/additions.hpp"
#include "output/result/result_tables.hpp"
#include "output/result/views/finance_views.hpp"
#include "output/result/views/tree_views.hpp"

namespace gridwright {
namespace {

std::string joined_sentences(std::vector<std::string> sentences) {
  std::erase(sentences, "");
  return join(sentences, " ");
}

std::string unsigned_money(const System& system, double amount) {
  return format::money(std::abs(amount), system.economics.currency);
}

std::string bill_sentence(const System& system, const Finance& finance) {
  const double sign = is_seller(finance) ? -1 : 1;
  const auto figure = [&](const char* name) { return value_of(finance.indicators, name).value_or(0); };
  const auto money = [&](const char* name) {
    return format::money(sign * figure(name) + 0.0, system.economics.currency);
  };
  const std::string before = money("bill_before");
  const std::string after = money("bill_after");
  const char* direction = sign * figure("bill_after") < sign * figure("bill_before") ? "falls" : "rises";
  const double saving = figure("first_year_saving");
  // The saving also has the upkeep and the production incentives, which are on no bill.
  const std::string rest =
      std::abs(saving - (figure("bill_before") - figure("bill_after"))) < 0.5
          ? ""
          : fmt::format(" With all other running costs, that {} {} a year.",
                        saving < 0 ? "loses" : (sign < 0 ? "gains" : "saves"), unsigned_money(system, saving));
  return fmt::format("In the first year, the {} {}.{}", sign < 0 ? "net revenue" : "energy bill",
                     before == after ? "stays at " + after : fmt::format("{} from {} to {}", direction, before, after),
                     rest);
}

std::string payback_sentence(const System& system, const Outcome& outcome, const Finance& finance) {
  const double investment = value_of(finance.indicators, "investment").value_or(0);
  if (investment <= 0 || finance.reference.total.front() >= finance.cash_flow.total.front()) return "";
  const std::optional<double> years = value_of(finance.indicators, "payback");
  std::vector<std::string> counted;
  if (system.economics.tax_rate > 0) counted.emplace_back("tax");
  if (outcome.cost(Cost::incentives) != 0) counted.emplace_back("incentives");
  return fmt::format("{} investment of {} {}.", counted.empty() ? "The" : "After " + join(counted, " and ") + ", the",
                     unsigned_money(system, investment),
                     years ? "pays back in " + page::text_of({years, "years"}, "")
                           : "does not pay back within " + format::count(finance.years, "year"));
}

std::string worth_sentence(const System& system, const Outcome& outcome) {
  const std::optional<double> worth = outcome.finance ? value_of(outcome.finance->indicators, "npv") : std::nullopt;
  if (!worth || !outcome.finance || !outcome.finance->reference_status) return "";
  return fmt::format("Over {}, in today's money, that is {} {} than {}.", format::count(outcome.finance->years, "year"),
                     unsigned_money(system, *worth), (*worth < 0) != (outcome.annual_cost < 0) ? "more" : "less",
                     system.reference ? "the reference" : "adding nothing");
}

std::string gap_sentence(const Outcome& outcome) {
  if (outcome.status == Status::optimal || (outcome.simulation && !outcome.gap)) return "";
  return outcome.gap ? fmt::format("The optimum may cost up to {} less.", format::percent(*outcome.gap))
                     : "It is not proven to be the cheapest.";
}

bool has_emission_factor(const Node& node) {
  return std::any_of(node.children.begin(), node.children.end(),
                     [](const Node& child) { return child.key == "emissions" || has_emission_factor(child); });
}

/// Adds those of the `indicators` with these `names` that have a value, in the order of the names.
void pick(std::vector<page::Figure>& figures, const std::string& group, const std::vector<Indicator>& indicators,
          std::string_view names, const std::string& basis = "") {
  for (const std::string_view name : split(names, ' ')) {
    const Indicator* figure = find_indicator(indicators, name);
    if (figure != nullptr && figure->value)
      figures.push_back({figure->label, group + "/" + figure->name, {figure->value, figure->unit}, basis});
  }
}

}  // namespace

std::string project_text(const System& system, const Outcome& outcome) {
  if (!outcome.is_usable() || outcome.state) return "";
  const bool compares = outcome.finance && outcome.finance->has_reference();
  const bool is_given = outcome.trading || (outcome.simulation && outcome.simulation->designs == 0);
  std::string built = additions_text(system, outcome);
  // A study that runs a given design recommends nothing.
  if (is_given)
    built = compares && built != "Build nothing." && !built.empty() ? "The project adds" + built.substr(5) : "";
  return joined_sentences({built, compares ? bill_sentence(system, *outcome.finance) : "",
                           compares ? payback_sentence(system, outcome, *outcome.finance) : ""});
}

std::vector<page::Figure> project_figures(const Outcome& outcome) {
  std::vector<page::Figure> figures;
  if (!outcome.finance || !outcome.finance->has_reference()) return figures;
  const std::vector<Indicator>& indicators = outcome.finance->indicators;
  pick(figures, "finance", indicators, "bill_before bill_after first_year_saving", page::basis::first_year);
  if (is_seller(*outcome.finance)) {
    const auto as_revenue = [](const page::Figure& bill, const char* label) {
      return page::Figure{label, "", {0.0 - bill.amount.value.value_or(0), bill.amount.unit}, bill.basis};
    };
    figures[0] = as_revenue(figures[0], "Net revenue today");
    figures[1] = as_revenue(figures[1], "Net revenue afterwards");
    figures[2].label = "Yearly gain";
  }
  pick(figures, "finance", indicators, "investment payback");
  return figures;
}

std::string answer_text(const System& system, const Outcome& outcome) {
  if (outcome.status == Status::infeasible && outcome.simulation)
    return "This way of operating does not meet all conditions.";
  if (outcome.status == Status::infeasible) return "No design and operation meet all conditions.";
  if (outcome.status == Status::unbounded) return "Profit grows without end, so some bound is missing.";
  if (!outcome.is_usable()) return "No answer was found.";
  const double hours = system.axis.steps() * system.axis.step_hours();
  const std::string horizon = hours > 7 * 24 ? format::count(std::round(hours / 24), "day") : format::duration(hours);
  if (outcome.trading) {
    const double profit = outcome.trading->profit();
    std::vector<std::string> terms;
    if (outcome.cost(Cost::investment) != 0) terms.emplace_back("after the annuities of the investment");
    if (system.economics.tax_rate > 0) terms.emplace_back("before tax");
    return joined_sentences(
        {project_text(system, outcome),
         fmt::format("Over {}, the auctions end with a {} of {}{}.", horizon, profit < 0 ? "loss" : "profit",
                     unsigned_money(system, profit), terms.empty() ? "" : ", " + join(terms, " and "))});
  }
  if (outcome.state) {
    return fmt::format("The plan {} {} over {}.", outcome.objective < 0 ? "earns" : "costs",
                       unsigned_money(system, outcome.objective), horizon);
  }
  const std::string cost = fmt::format(
      "The system {} {} a year{}{}, levelised{}.", outcome.annual_cost < 0 ? "earns" : "costs",
      unsigned_money(system, outcome.annual_cost), cost_qualifier(system),
      outcome.simulation ? " " + simulation_text(outcome) : "", system.economics.tax_rate > 0 ? " and after tax" : "");
  return joined_sentences(
      {project_text(system, outcome), cost, worth_sentence(system, outcome), gap_sentence(outcome)});
}

std::vector<page::Figure> headline_figures(const System& system, const Outcome& outcome) {
  if (outcome.state) return {{"Cost of the plan", "objective", {outcome.objective, "¤"}}};
  std::vector<page::Figure> figures = project_figures(outcome);
  const bool compares = !figures.empty();
  figures.push_back(outcome.trading ? page::Figure{"Profit", "profit", {outcome.trading->profit(), "¤"}}
                                    : page::Figure{"Annual cost", "annual_cost", {outcome.annual_cost, "¤/a"}});
  figures.back().basis = outcome.trading ? page::basis::levelised : levelised_basis(system);
  if (const std::optional<Finance>& finance = outcome.finance) {
    if (!compares) pick(figures, "finance", finance->indicators, "investment");
    pick(figures, "finance", finance->indicators, "npv", page::basis::real);
    pick(figures, "finance", finance->indicators, "irr", "real");
    pick(figures, "finance", finance->indicators, "equity_irr min_dscr");
  }
  if (outcome.trading) return figures;
  // The figures of a loan take its place, so that they all fit on the first page.
  if (!system.economics.loan) pick(figures, "kpis", outcome.indicators, "cost_of_energy", levelised_basis(system));
  std::string names = "renewable_share";
  // Without a factor, emissions are unknown and not 0.
  if (value_of(outcome.indicators, "emissions") != 0.0 || has_emission_factor(system.info.origin->tree))
    names += " emissions";
  if (!compares) names += fuel_lowers_autonomy(outcome.indicators) ? " autonomy_with_fuel" : " autonomy";
  pick(figures, "kpis", outcome.indicators, names);
  return figures;
}

}  // namespace gridwright
