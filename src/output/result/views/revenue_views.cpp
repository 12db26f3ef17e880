#include "output/result/views/revenue_views.hpp"

#include "output/result/result_tables.hpp"
#include "results/asset_revenue.hpp"

namespace gridwright {
namespace {

page::Table revenue_per_megawatt(const TimeAxis& axis, const Outcome& outcome, const Trading& trading) {
  page::Table table{.title = "Revenue for each MW",
                    .columns = {"Asset", "Power"},
                    .note = "For a year. Energy counts at the price of the auction in which it was traded.",
                    .basis = page::basis::first_year};
  for (const Trading::Revenue& market : trading.revenues) table.columns.push_back(market.market);
  table.columns.emplace_back("Total");
  for (const AssetRevenue& asset : asset_revenues(outcome)) {
    std::vector<page::Cell> row{asset.asset, page::Amount{asset.rated_power, "kW"}};
    for (const double amount : asset.by_market)
      row.push_back(unless_zero(asset.per_megawatt(amount, axis.year_share()), "¤/MW/a"));
    row.emplace_back(page::Amount{asset.per_megawatt(asset.total, axis.year_share()), "¤/MW/a"});
    table.rows.push_back(std::move(row));
  }
  table.drop_blank_columns();
  return table;
}

}  // namespace

page::Chapter revenue_chapter(const System& system, const Outcome& outcome) {
  if (!outcome.trading) return {};
  const Trading& trading = *outcome.trading;
  const std::string title = "Revenue by market and month";
  page::Chart chart{
      .kind = "stack", .title = title, .x = {"Month"}, .y = {"Revenue", "¤"}, .basis = page::basis::first_year};
  page::Table table{.title = title,
                    .columns = {"Month"},
                    .note = "Sales less purchases, before fees and other costs.",
                    .total = true,
                    .basis = page::basis::first_year};
  MonthlyAmounts sums;
  for (const Trading::Revenue& market : trading.revenues) add_amounts(sums, market.by_month);
  for (const auto& [month, sum] : sums) {
    chart.categories.push_back(month);
    table.rows.push_back({month});
  }
  table.rows.push_back({"Total"});
  const auto add_column = [&](const std::string& name, const MonthlyAmounts& amounts, double total) {
    page::Curve curve{name};
    table.columns.push_back(name);
    for (const std::string& month : chart.categories) {
      const double amount = amounts.contains(month) ? amounts.at(month) : 0;
      table.rows[curve.values.size()].emplace_back(page::Amount{amount, "¤"});
      curve.values.emplace_back(amount);
    }
    table.rows.back().emplace_back(page::Amount{total, "¤"});
    return curve;
  };
  double total = 0;
  for (const Trading::Revenue& market : trading.revenues) {
    chart.add(add_column(market.market, market.by_month, market.total));
    total += market.total;
  }
  if (trading.revenues.size() > 1) add_column("Total", sums, total);
  if (sums.size() < 2) chart.curves.clear();
  if (sums.size() == 1) table.rows.pop_back();
  table.total = sums.size() != 1;
  return {"Revenue", {chart}, {table, revenue_per_megawatt(system.axis, outcome, trading)}};
}

}  // namespace gridwright
