#include "output/result/result_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "core/format.hpp"
#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/result/alternative_views.hpp"
#include "output/result/community_views.hpp"
#include "output/result/condition_views.hpp"
#include "output/result/result_tables.hpp"
#include "output/result/trade_views.hpp"
#include "output/result/tree_views.hpp"
#include "studies/appraisal/appraisal.hpp"

namespace gridwright {
namespace {

/// "roof (20 kW) and battery (50 kWh)"; empty if nothing is added.
std::string added_sizes(const System& system, const Outcome& outcome) {
  std::vector<std::string> added;
  const Outcome summed = system.community ? by_device(system, outcome) : Outcome();
  for (const ChosenSize& size : (system.community ? summed : outcome).dispatch.sizes()) {
    if (size.total > size.existing && size.dimension != Dimension::count)
      added.push_back(fmt::format(
          "{} ({})", size.name, page::text_of({size.total - size.existing, std::string(unit_of(size.dimension))}, "")));
  }
  return added.empty() ? "" : list_of(added, "and");
}

/// Of a pathway it names the first stage that builds anything, since that is the decision at hand.
std::string additions(const System& system, const Outcome& outcome) {
  std::string first;
  std::vector<std::string> later;
  for (std::size_t stage = 0; has_pathway(system) && stage < outcome.breakdown.stages.size(); ++stage) {
    const std::string added = added_sizes(system, outcome.breakdown.stages[stage]);
    const int year = system.tree->stages[stage].year;
    if (!added.empty() && !first.empty()) later.push_back(std::to_string(year));
    if (!added.empty() && first.empty()) first = fmt::format("{} in {}", added, year);
  }
  if (!has_pathway(system)) first = added_sizes(system, outcome);
  if (!first.empty())
    return fmt::format("Build {}{}. ", first, later.empty() ? "" : ", and more in " + list_of(later, "and"));
  return std::any_of(system.sizes.begin(), system.sizes.end(), [](const SizeRange& size) { return size.is_chosen; })
             ? "Build nothing. "
             : "";
}

std::string answer(const System& system, const Outcome& outcome) {
  if (outcome.status == Status::infeasible && outcome.simulation)
    return "This way of operating does not meet all conditions.";
  if (outcome.status == Status::infeasible) return "No design and operation meet all conditions.";
  if (outcome.status == Status::unbounded) return "Profit grows without end, so some bound is missing.";
  if (!outcome.is_usable()) return "No answer was found.";
  const auto money = [&](double amount) { return format::money(std::abs(amount), system.economics.currency); };
  if (outcome.trading) {
    return fmt::format("Over {}, the auctions end with a {} of {}.",
                       format::duration(system.axis.steps() * system.axis.step_hours()),
                       outcome.objective > 0 ? "loss" : "profit", money(outcome.objective));
  }
  if (outcome.state) {
    return fmt::format("The plan {} {} over {}.", outcome.objective < 0 ? "earns" : "costs", money(outcome.objective),
                       format::duration(system.axis.steps() * system.axis.step_hours()));
  }
  std::string text =
      (outcome.simulation && outcome.simulation->designs == 0 ? "" : additions(system, outcome)) +
      fmt::format("The system {} {} a year", outcome.annual_cost < 0 ? "earns" : "costs", money(outcome.annual_cost)) +
      cost_qualifier(system);
  if (outcome.simulation) text += " " + simulation_text(outcome);
  const std::optional<double> worth = outcome.finance ? value_of(outcome.finance->indicators, "npv") : std::nullopt;
  if (worth && outcome.finance) {
    text +=
        fmt::format(". Over {}, in today's money, that is {} {} than {}", format::count(outcome.finance->years, "year"),
                    money(*worth), *worth < 0 ? "more" : "less", system.reference ? "the reference" : "adding nothing");
  }
  if (outcome.status == Status::optimal || (outcome.simulation && !outcome.gap)) return text + ".";
  return text + (outcome.gap ? fmt::format(". The optimum may cost up to {} less.", format::percent(*outcome.gap))
                             : ". It is not proven to be the cheapest.");
}

bool has_emission_factor(const Node& node) {
  return std::any_of(node.children.begin(), node.children.end(),
                     [](const Node& child) { return child.key == "emissions" || has_emission_factor(child); });
}

std::vector<page::Figure> headline_figures(const System& system, const Outcome& outcome) {
  if (outcome.state) return {{"Cost of the plan", "objective", {outcome.objective, "¤"}}};
  std::vector<page::Figure> figures{outcome.trading
                                        ? page::Figure{"Profit", "profit", {-outcome.objective, "¤"}}
                                        : page::Figure{"Annual cost", "annual_cost", {outcome.annual_cost, "¤/a"}}};
  const auto pick = [&](const std::string& group, const std::vector<Indicator>& indicators, std::string_view names) {
    const std::vector<std::string_view> wanted = split(names, ' ');
    for (const Indicator& indicator : indicators) {
      if (indicator.value && std::find(wanted.begin(), wanted.end(), indicator.name) != wanted.end())
        figures.push_back({indicator.label, group + "/" + indicator.name, {indicator.value, indicator.unit}});
    }
  };
  if (outcome.trading) return figures;
  if (outcome.finance) pick("finance", outcome.finance->indicators, "investment npv irr payback");
  std::string names = "renewable_share cost_of_energy";
  // Without a factor, emissions are unknown and not 0.
  if (value_of(outcome.indicators, "emissions") != 0.0 || has_emission_factor(system.info.origin->tree))
    names += " emissions";
  if (figures.size() <= 3) names += fuel_lowers_autonomy(outcome.indicators) ? " autonomy_with_fuel" : " autonomy";
  pick("kpis", outcome.indicators, names);
  return figures;
}

page::Chart share_chart(const Outcome& outcome) {
  page::Chart chart{"bars", "Energy mix and cost shares", {"Asset"}, {"Share", "share"}};
  page::Curve energy{"Energy"};
  page::Curve cost{"Cost"};
  for (const Accounts& asset : outcome.accounts) {
    const double energy_share = asset_indicators::energy_share.value_in(asset.indicators).value_or(0);
    const double cost_share = asset_indicators::cost_share.value_in(asset.indicators).value_or(0);
    if (energy_share == 0 && cost_share == 0) continue;
    chart.categories.push_back(asset.name);
    energy.values.emplace_back(energy_share);
    cost.values.emplace_back(cost_share);
  }
  chart.add(energy);
  chart.add(cost);
  return chart;
}

page::Chart cost_chart(const System& system, const Outcome& outcome) {
  page::Chart chart{"stack", "Costs by part and asset", {"Part"}, {"Cost", "¤/a"}};
  std::vector<std::size_t> parts;
  for (std::size_t part = 0; part < outcome.costs.size(); ++part) {
    if (outcome.costs[part] == 0) continue;
    parts.push_back(part);
    chart.categories.emplace_back(cost_label(part));
  }
  for (const Accounts& asset : outcome.accounts) {
    page::Curve curve{asset.name};
    for (const std::size_t part : parts) curve.values.emplace_back(asset.costs[part] / system.axis.year_share());
    chart.add(std::move(curve));
  }
  return chart;
}

page::Chapter finance_chapter(const System& system, const Finance& finance) {
  const CashFlow& flow = finance.cash_flow;
  page::Chart payments{"stack", "Payments in each year", {"Year"}, {"Payment", "¤"}};
  page::Chart savings{
      .kind = "lines",
      .title = "Cumulative saving against the reference",
      .x = {"Time", "years"},
      .y = {"Saving", "¤"},
      .note =
          "The project has paid back where a line crosses zero. The discounted line ends at the net present value."};
  page::Curve plain{"Not discounted"};
  page::Curve discounted{"Discounted"};
  double sum = 0;
  double present = 0;
  for (std::size_t year = 0; year < flow.total.size(); ++year) {
    payments.categories.push_back(cash_flow_year(system, year));
    if (finance.reference.empty()) continue;
    const double saving = finance.reference[year] - flow.total[year];
    plain.values.emplace_back(sum += saving);
    discounted.values.emplace_back(present += saving / std::pow(1 + system.economics.discount_rate, year));
    plain.positions.push_back(static_cast<double>(year));
  }
  discounted.positions = plain.positions;
  savings.add(plain);
  savings.add(discounted);
  for (std::size_t part = 0; part < flow.parts.size(); ++part)
    payments.add({capitalised(CashFlow::part_names[part]), {flow.parts[part].begin(), flow.parts[part].end()}});
  payments.add({"Reference", {finance.reference.begin(), finance.reference.end()}, {}, true});
  return {"Cash flow", {payments, savings}, {finance_table(system, finance), cash_flow_table(system, finance)}};
}

page::Chapter survival_chapter(const TimeAxis& axis, const Series& hours) {
  constexpr int most_points = 200;
  page::Chart chance{"lines", "Outages survived, by their length", {"Length", "h"}, {"Starting times", "share"}};
  chance.note = "The outage comes unannounced, with storage as this operation leaves it.";
  page::Curve survived{"Survived"};
  const int longest = std::max(1, static_cast<int>(std::lround(hours.highest() / axis.step_hours())));
  for (int steps = 0; steps <= longest; steps += 1 + longest / most_points) {
    const double length = steps * axis.step_hours();
    survived.positions.push_back(length);
    survived.values.emplace_back(axis.total(hours.map([&](double lasted) { return lasted >= length - 1e-9 ? 1 : 0; })) /
                                 axis.steps());
  }
  chance.add(survived);

  page::Chart months{"bars",    "Hours survived, by the month in which the outage begins",
                     {"Month"}, {"Survived", "h"},
                     {},        {{"Least"}, {"Mean"}}};
  for (const Month& month : axis.months()) {
    const int steps = month.end_step - month.first_step;
    const Series part = hours.part(month.first_step, steps);
    double sum = 0;
    for (int step = 0; step < steps; ++step) sum += part[step];
    months.categories.push_back(fmt::format("{:04}-{:02}", month.first_day.year, month.first_day.month));
    months.curves[0].values.emplace_back(part.lowest());
    months.curves[1].values.emplace_back(sum / steps);
  }
  return {"Outages", {chance, months}};
}

std::vector<page::Chapter> chapters(const System& system, const Outcome& outcome, const Outcome& shown) {
  std::vector<page::Chapter> all{{"Sizes", {}, {asset_table(system, shown)}},
                                 {"Costs", {cost_chart(system, shown)}, {cost_table(system, outcome)}}};
  for (const Accounts& asset : shown.accounts) all.back().tables.push_back(bill_table(system, asset));
  if (!outcome.bills.empty()) all.insert(all.begin() + 1, community_chapter(system, outcome));
  if (outcome.estimate) all.push_back(estimate_chapter(system, outcome, *outcome.estimate));
  if (outcome.trading) all.insert(all.begin(), trade_chapter(system, *outcome.trading));
  all.insert(all.begin(), {alternative_chapter(outcome, system.economics.currency), pathway_chapter(system, outcome),
                           scenario_chapter(system, outcome)});
  all.push_back(network_chapter(system, outcome));
  if (outcome.finance) all.push_back(finance_chapter(system, *outcome.finance));
  all.push_back({"Key figures",
                 {share_chart(shown)},
                 {indicator_table("The system", outcome.indicators), sector_table(system, outcome),
                  system.community ? page::Table() : asset_figure_table(outcome), limit_table(outcome.limits)}});
  if (outcome.dispatch.has("outages", "survival"))
    all.push_back(survival_chapter(system.axis, outcome.dispatch.series("outages", "survival")));
  if (system.tree && outcome.dispatch.has("outages", "survival"))
    all.back().charts.front().note += " Each starting time counts with its worst stage and scenario.";
  all.push_back(condition_chapter(system, outcome));
  for (page::Chapter& chapter : all) {
    std::erase_if(chapter.charts, [](const page::Chart& chart) { return chart.curves.empty(); });
    std::erase_if(chapter.tables, [](const page::Table& table) { return table.rows.empty(); });
  }
  std::erase_if(all, [](const page::Chapter& chapter) { return chapter.charts.empty() && chapter.tables.empty(); });
  return all;
}

}  // namespace

page::Table input_table(const System& system) {
  constexpr std::size_t longest = 600;
  page::Table table{std::filesystem::path(system.info.origin->path).filename(), {"Key", "Value"}};
  const auto add = [&](const std::string& path, const Node& node) {
    std::string text = flow_text(node);
    if (node.is_map() && node.factor == 1) text = text.substr(1, text.size() - 2);
    if (text.size() > longest) text = text.substr(0, std::min(text.rfind(' ', longest), longest)) + " …";
    table.rows.push_back({path, text});
  };
  for (const Node& entry : system.info.origin->tree.children) {
    if (entry.key == "assets" || entry.key == "series") {
      for (const Node& child : entry.children) add(child_path(entry.key, child.key), child);
    } else if (entry.key != "name" && entry.key != "description") {
      add(entry.key, entry);
    }
  }
  for (const std::string& factor : system.info.origin->factors) table.rows.push_back({"Override", factor});
  for (const auto& [name, total] : system.design)
    table.rows.push_back({(has_pathway(system) ? "Given " : "Given size of ") + name, format::number(total, 6)});
  return table;
}

page::Document document_of(const System& system, const Outcome& outcome) {
  const Outcome summed = system.community && outcome.is_usable() ? by_device(system, outcome) : Outcome();
  const Outcome& shown = system.community ? summed : outcome;
  page::Document document{.title = system.info.name.empty()
                                       ? std::filesystem::path(system.info.origin->path).stem().string()
                                       : system.info.name,
                          .description = system.info.description,
                          .currency = system.economics.currency,
                          .status = name_of(outcome.status),
                          .answer = answer(system, outcome),
                          .inputs = {input_table(system)}};
  if (!system.info.synthetic.empty()) document.answer += " This rests on synthetic data.";
  for (const Accounts& device : summed.accounts) {
    if (std::none_of(system.assets.begin(), system.assets.end(),
                     [&](const auto& asset) { return asset->name == device.name; }))
      document.assets.emplace_back(device.name, device.type);
  }
  for (const auto& asset : system.assets) document.assets.emplace_back(asset->name, asset->type);
  for (const Diagnostic& cause : outcome.causes) document.causes.push_back(cause.text());
  for (const Diagnostic& warning : outcome.warnings) document.warnings.push_back(warning.text());
  if (!outcome.is_usable()) return document;
  if (const std::optional<Diagnostic> warning = short_horizon_warning(system.axis)) {
    // The headline of a trade or a live plan is for its own steps, but these tables are for a year.
    if (outcome.trading || outcome.state) {
      document.warnings.push_back(warning->text());
    } else {
      document.answer += " " + warning->message;
    }
  }
  document.figures = headline_figures(system, outcome);
  document.chapters = chapters(system, outcome, shown);
  return document;
}

}  // namespace gridwright
