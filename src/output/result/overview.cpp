#include "output/result/overview.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "output/labels.hpp"
#include "output/result/opening.hpp"
#include "output/result/result_tables.hpp"
#include "output/result/views/alternative_views.hpp"
#include "output/result/views/community_views.hpp"
#include "output/result/views/finance_views.hpp"
#include "output/result/views/network_views.hpp"
#include "output/result/views/revenue_views.hpp"
#include "output/result/views/trade_views.hpp"
#include "output/result/views/tree_views.hpp"

namespace gridwright {
namespace {

std::string horizon(const TimeAxis& axis) {
  return fmt::format("{} of {} from {} ({})", format::count(axis.steps(), "step"), format::duration(axis.step_hours()),
                     axis.zone().display(axis.at(0)), axis.zone().name());
}

/// Breaks a paragraph at spaces, into lines that fit a terminal.
std::string wrapped(const std::string& paragraph) {
  constexpr std::size_t width = 100;
  std::string text;
  std::size_t used = 0;
  for (const std::string_view word : split(paragraph, ' ')) {
    const bool breaks = used > 0 && used + 1 + character_count(word) > width;
    if (used > 0) text += breaks ? '\n' : ' ';
    used = (breaks || used == 0 ? 0 : used + 1) + character_count(word);
    text += word;
  }
  return text + "\n";
}

std::string verdict(const System& system, const Outcome& outcome) {
  const auto money = [&](double amount) { return format::money(amount, system.economics.currency); };
  std::string text = outcome.status == Status::optimal ? "Optimal: " : "Feasible: ";
  if (outcome.trading) {
    const double profit = outcome.trading->profit();
    text += fmt::format("a {} of {}", profit < 0 ? "loss" : "profit", money(std::abs(profit)));
    if (system.economics.tax_rate > 0) text += " before tax";
  } else if (outcome.state) {
    text += money(outcome.objective) + " for these steps";
  } else {
    text += money(outcome.annual_cost) + " a year" + cost_qualifier(system);
    if (system.axis.year_share() != 1) text += fmt::format(" ({} over the horizon)", money(outcome.objective));
  }
  if (outcome.gap.value_or(0) > 1e-7)
    text += fmt::format(", gap {}%", format::number(100 * outcome.gap.value_or(0), 2));
  if (outcome.simulation)
    return fmt::format("{}. Run {}, and verified, in {:.2f} s.\n", text, simulation_text(outcome), outcome.seconds);
  return fmt::format("{}. Solved and verified in {:.2f} s ({}).\n", text, outcome.seconds,
                     outcome.stats.method == "highs" ? "HiGHS" : "staged solver");
}

/// Only these are printed. The report has all figures.
page::Table key_figures(std::vector<Indicator> indicators) {
  const std::vector<std::string_view> shown = split(
      "demand unserved imports exports curtailment emissions renewable_share autonomy autonomy_with_fuel "
      "self_consumption peak_import self_sufficient_hours cost_of_energy survival_min survival_mean",
      ' ');
  if (!fuel_lowers_autonomy(indicators))
    std::erase_if(indicators, [](const Indicator& each) { return each.name == "autonomy_with_fuel"; });
  std::erase_if(indicators,
                [&](const Indicator& each) { return std::find(shown.begin(), shown.end(), each.name) == shown.end(); });
  return indicator_table("Key figures", indicators);
}

/// The first steps of a live plan.
page::Table plan_table(const TimeAxis& axis, const Dispatch& dispatch) {
  constexpr int most_steps = 24;
  page::Table table{"Plan", {"Time"}};
  for (int step = 0; step < std::min(axis.steps(), most_steps); ++step)
    table.rows.push_back({axis.zone().display(axis.at(step))});
  for (const ResultSeries& series : dispatch.columns()) {
    if (series.values.is(0) || series.role == FlowRole::served ||
        (series.sign() == 0 && series.role != FlowRole::state_of_charge))
      continue;
    table.columns.push_back(series.title());
    for (int step = 0; step < std::ssize(table.rows); ++step)
      table.rows[step].emplace_back(page::Amount{series.values[step], std::string(unit_of(series.dimension))});
  }
  return table;
}

}  // namespace

std::string overview_text(const System& system, const Outcome& outcome) {
  std::string text = system.info.name.empty() ? "" : printable(system.info.name) + "\n";
  text += horizon(system.axis) + tree_extent(system) + (system.info.synthetic.empty() ? "" : ", with synthetic data") +
          "\n";
  const Labels labels = labels_of(system);
  const auto add = [&](page::Table table) {
    if (table.rows.empty()) return;
    table.set_default_basis(levelised_basis(system));
    apply_labels(labels, table);
    text += "\n" + page::text_of(table, system.economics.currency);
  };
  if (const std::string project = project_text(system, outcome); !project.empty())
    text += "\n" + wrapped(printable(project));
  if (const std::vector<page::Figure> figures = project_figures(outcome); !figures.empty())
    text += "\n" + page::text_of(page::table_of(figures), system.economics.currency);
  text += "\n" + verdict(system, outcome);
  if (!outcome.trading && !outcome.state)
    text += fmt::format("That cost is levelised{}.\n", system.economics.tax_rate > 0 ? ", and after tax" : "");
  const auto add_appraisal = [&] {
    if (!outcome.finance) return;
    const page::Table table = finance_table(system, *outcome.finance);
    add(table);
    if (!table.note.empty()) text += "  " + printable(table.note) + "\n";
  };
  if (system.network) add(feeder_chapter(system, outcome).tables.front());
  if (outcome.trading) {
    for (const page::Table& table : trade_chapter(system, *outcome.trading).tables) add(table);
    for (const page::Table& table : revenue_chapter(system, outcome).tables) add(table);
    add_appraisal();
    return text;
  }
  if (outcome.state) {
    add(plan_table(system.axis, outcome.dispatch));
    return text;
  }
  for (const page::Table& table : pathway_chapter(system, outcome).tables) add(table);
  // The report and the summary list the scenarios however many there are.
  constexpr std::size_t most_scenarios = 20;
  for (const page::Table& table : scenario_chapter(system, outcome).tables) {
    if (table.rows.size() <= most_scenarios) add(table);
  }
  if (outcome.estimate) add(estimate_chapter(system, outcome, *outcome.estimate).tables.front());
  add(system.has_members() ? asset_table(system, by_device(system, outcome)) : asset_table(system, outcome));
  if (!outcome.bills.empty()) add(community_chapter(system, outcome).tables.front());
  add(cost_table(system, outcome));
  add_appraisal();
  add(key_figures(outcome.indicators));
  std::vector<LimitState> limits = outcome.limits;
  std::erase_if(limits, [](const LimitState& limit) {
    return !limit.binds && (limit.name.ends_with(".max") || limit.name.ends_with(".max_added"));
  });
  add(limit_table(limits));
  for (const page::Table& table : alternative_chapter(outcome, system.economics.currency).tables) add(table);
  return text;
}

std::string check_text(const System& system) {
  return fmt::format("The scenario is valid: {} on {} {}, {}.\n",
                     format::count(static_cast<double>(system.assets.size()), "asset"), system.buses.size(),
                     system.buses.size() == 1 ? "bus" : "buses", horizon(system.axis) + tree_extent(system));
}

}  // namespace gridwright
