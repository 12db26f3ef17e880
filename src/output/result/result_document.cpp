#include "output/result/result_document.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "core/format.hpp"
#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/labels.hpp"
#include "output/result/opening.hpp"
#include "output/result/result_tables.hpp"
#include "output/result/views/alternative_views.hpp"
#include "output/result/views/community_views.hpp"
#include "output/result/views/condition_views.hpp"
#include "output/result/views/device_views.hpp"
#include "output/result/views/finance_views.hpp"
#include "output/result/views/network_views.hpp"
#include "output/result/views/revenue_views.hpp"
#include "output/result/views/trade_day_views.hpp"
#include "output/result/views/trade_views.hpp"
#include "output/result/views/tree_views.hpp"
#include "studies/appraisal/appraisal.hpp"

namespace gridwright {
namespace {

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
  if (chart.categories.size() < 2) return chart;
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
  const Labels labels = labels_of(system);
  for (const Accounts& asset : shown.accounts) all.back().tables.push_back(bill_table(system, labels, asset));
  if (!outcome.bills.empty())
    all.insert(all.begin() + 1, {community_chapter(system, outcome), member_device_chapter(system, outcome)});
  if (outcome.estimate) all.push_back(estimate_chapter(system, outcome, *outcome.estimate));
  if (outcome.trading)
    all.insert(all.begin(), {revenue_chapter(system, outcome), trade_chapter(system, *outcome.trading),
                             trade_day_chapter(system, *outcome.trading)});
  all.insert(all.begin(), {bill_chapter(outcome), alternative_chapter(outcome, system.economics.currency),
                           pathway_chapter(system, outcome), scenario_chapter(system, outcome)});
  all.push_back(feeder_chapter(system, outcome));
  all.emplace_back(network_chapter(system, outcome)).set_default_basis(page::basis::levelised);
  if (outcome.finance)
    all.insert(all.end(), {cash_flow_chapter(system, *outcome.finance), statement_chapter(system, *outcome.finance)});
  all.push_back({"Key figures",
                 {share_chart(shown)},
                 {indicator_table("The system", outcome.indicators), sector_table(system, outcome),
                  system.has_members() ? page::Table() : asset_figure_table(outcome), limit_table(outcome.limits)}});
  if (outcome.dispatch.has("outages", "survival"))
    all.push_back(survival_chapter(system.axis, outcome.dispatch.series("outages", "survival")));
  if (system.tree && outcome.dispatch.has("outages", "survival"))
    all.back().charts.front().note += " Each starting time counts with its worst stage and scenario.";
  all.push_back(condition_chapter(system, outcome));
  all.push_back(member_statement_chapter(outcome.bills));
  for (page::Chapter& chapter : all) {
    chapter.set_default_basis(levelised_basis(system));
    std::erase_if(chapter.charts, [](const page::Chart& chart) { return chart.curves.empty(); });
    std::erase_if(chapter.tables, [](const page::Table& table) { return table.rows.empty(); });
  }
  std::erase_if(all, [](const page::Chapter& chapter) { return chapter.charts.empty() && chapter.tables.empty(); });
  return all;
}

void add_results(const System& system, const Outcome& outcome, const Outcome& shown, page::Document& document) {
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
    } else if (!is_among(entry.key, "name description report")) {
      add(entry.key, entry);
    }
  }
  for (const std::string& factor : system.info.origin->factors) table.rows.push_back({"Override", factor});
  for (const auto& [name, total] : system.design)
    table.rows.push_back({(has_pathway(system) ? "Given " : "Given size of ") + name, format::number(total, 6)});
  return table;
}

page::Document document_of(const System& system, const Outcome& outcome) {
  const Outcome summed = system.has_members() && outcome.is_usable() ? by_device(system, outcome) : Outcome();
  const Outcome& shown = system.has_members() ? summed : outcome;
  page::Document document{.title = system.info.name.empty()
                                       ? std::filesystem::path(system.info.origin->path).stem().string()
                                       : system.info.name,
                          .description = system.info.description,
                          .currency = system.economics.currency,
                          .status = name_of(outcome.status),
                          .answer = answer_text(system, outcome),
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
  if (outcome.is_usable()) add_results(system, outcome, shown, document);
  apply_report_settings(system, document);
  return document;
}

}  // namespace gridwright
