#include "output/result/views/finance_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/result/result_tables.hpp"
#include "results/round_off.hpp"
#include "studies/appraisal/appraisal.hpp"

namespace gridwright {
namespace {

using page::Amount;
using page::Cell;

/// What an entry of the cash flow is called: its number, or in a pathway the calendar year that begins with it.
std::string cash_flow_year(const System& system, std::size_t entry) {
  return std::to_string(entry + (has_pathway(system) ? system.tree->stages.front().year : 0));
}

Cell year_cell(const System& system, std::size_t entry) {
  return has_pathway(system) ? Cell(cash_flow_year(system, entry)) : Amount{static_cast<double>(entry), ""};
}

std::string part_label(std::size_t part) { return capitalised(replace_all(CashFlow::part_names[part], "_", " ")); }

page::Table cash_flow_table(const System& system, const Finance& finance) {
  const CashFlow& flow = finance.cash_flow;
  page::Table table{
      .title = "Payments by year",
      .columns = {"Year"},
      .note =
          has_pathway(system)
              ? "Not discounted. Each row is the start of a year, when the year before is paid for. Income is negative."
              : "Not discounted. Year 0 is the start, and income is negative.",
      .basis = page::basis::real};
  for (std::size_t part = 0; part < flow.parts.size(); ++part) table.columns.push_back(part_label(part));
  table.columns.insert(table.columns.end(), {"Total", "Reference", "Saving"});
  for (std::size_t year = 0; year < flow.total.size(); ++year) {
    std::vector<Cell>& row = table.rows.emplace_back(1, year_cell(system, year));
    for (const std::vector<double>& part : flow.parts) row.push_back(unless_zero(part[year], "¤"));
    row.emplace_back(Amount{flow.total[year], "¤"});
    if (finance.has_reference()) {
      const double reference = finance.reference.total[year];
      row.insert(row.end(), {Amount{reference, "¤"}, Amount{difference(reference, flow.total[year]), "¤"}});
    }
    row.resize(table.columns.size());
  }
  table.drop_blank_columns();
  return table;
}

page::Chart saving_chart(const System& system, const Finance& finance) {
  page::Chart chart{
      .kind = "lines",
      .title = "Cumulative saving against the reference",
      .x = {"Time", "years"},
      .y = {"Saving", "¤"},
      .note = "The project has paid back where a line crosses zero. The discounted line ends at the net present value.",
      .basis = page::basis::real};
  page::Curve plain{"Not discounted"};
  page::Curve discounted{"Discounted"};
  double sum = 0;
  double present = 0;
  for (std::size_t year = 0; year < finance.reference.total.size(); ++year) {
    const double saving = finance.reference.total[year] - finance.cash_flow.total[year];
    plain.values.emplace_back(sum += saving);
    discounted.values.emplace_back(present += saving / std::pow(1 + system.economics.rate_of_appraisal(), year));
    plain.positions.push_back(static_cast<double>(year));
  }
  discounted.positions = plain.positions;
  chart.add(plain);
  chart.add(discounted);
  return chart;
}

/// The lines with these `names` as columns. Those of nothing are blank.
page::Table statement_table(const System& system, const Statement& statement, std::string title,
                            std::string_view names) {
  page::Table table{.title = std::move(title), .columns = {"Year"}, .basis = page::basis::nominal};
  for (std::size_t year = 0; year < statement.debt_service_cover.size(); ++year)
    table.rows.push_back({year_cell(system, year)});
  for (const std::string_view name : split(names, ' ')) {
    const Statement::Line& line = statement.line(name);
    table.columns.emplace_back(line.label);
    for (std::size_t year = 0; year < table.rows.size(); ++year)
      table.rows[year].push_back(unless_zero(line.amounts[year], "¤"));
  }
  return table;
}

}  // namespace

bool is_seller(const Finance& finance) {
  return finance.has_reference() && value_of(finance.indicators, "bill_before") <= 0.0 &&
         value_of(finance.indicators, "bill_after") < 0.0;
}

page::Table finance_table(const System& system, const Finance& finance) {
  std::vector<Indicator> figures = finance.indicators;
  std::erase_if(figures,
                [](const Indicator& each) { return is_among(each.name, "bill_before bill_after first_year_saving"); });
  page::Table table = indicator_table(fmt::format("Over {} at {}", format::count(finance.years, "year"),
                                                  format::percent(system.economics.rate_of_appraisal())),
                                      figures);
  table.basis = system.economics.tax_rate > 0 ? fmt::format("after tax, {}", page::basis::real) : page::basis::real;
  if (finance.has_reference()) {
    table.note = fmt::format("The reference is {}.", system.reference ? system.reference->info.origin->path
                                                                      : "the same demand with nothing added");
    if (finance.reference.total.front() < finance.cash_flow.total.front() && !value_of(finance.indicators, "payback"))
      table.rows.push_back({"Payback", "never"});
  } else if (finance.reference_status == Status::infeasible && !system.reference) {
    table.note =
        "The demand cannot be met with nothing added, so there is no saving to appraise. economics.reference can name "
        "an alternative.";
  }
  return table;
}

page::Chapter bill_chapter(const Outcome& outcome) {
  const bool compares = outcome.finance && outcome.finance->has_reference();
  const bool sells = outcome.finance && is_seller(*outcome.finance);
  MonthlyAmounts before;
  MonthlyAmounts after;
  if (outcome.finance) add_amounts(before, outcome.finance->reference_bills, sells ? -1 : 1);
  add_amounts(after, monthly_bills(first_year_of(outcome).accounts), sells ? -1 : 1);
  add_amounts(after, before, 0);
  if (!compares && (after.size() < 2 || outcome.trading || outcome.state)) return {};

  const std::string title = sells ? "Net revenue by month" : "Energy bill by month";
  page::Chart chart{.kind = "bars",
                    .title = title,
                    .x = {"Month"},
                    .y = {sells ? "Net revenue" : "Bill", "¤"},
                    .basis = page::basis::first_year};
  page::Table table{.title = title,
                    .columns = {"Month", "Today", compares ? "Afterwards" : "Bill", "Change"},
                    .note =
                        "Purchases and sales of energy and fuel are netted, before income tax. A yearly charge is "
                        "spread over the months by their length.",
                    .total = true,
                    .basis = page::basis::first_year};
  page::Curve today{"Today"};
  page::Curve afterwards{table.columns[2]};
  const auto add_row = [&](const std::string& name, double old_bill, double new_bill) {
    table.rows.push_back({name, compares ? Amount{old_bill, "¤"} : Cell(), Amount{new_bill, "¤"},
                          compares ? Amount{difference(new_bill, old_bill), "¤"} : Cell()});
  };
  double sum_before = 0;
  double sum_after = 0;
  for (const auto& [month, amount] : after) {
    chart.categories.push_back(month);
    today.values.emplace_back(before[month]);
    afterwards.values.emplace_back(amount);
    add_row(month, before[month], amount);
    sum_before += before[month];
    sum_after += amount;
  }
  add_row("Total", sum_before, sum_after);
  chart.add(today);
  chart.add(afterwards);
  table.drop_blank_columns();
  return chart.curves.empty() ? page::Chapter() : page::Chapter{"Bills", {chart}, {table}};
}

page::Chapter cash_flow_chapter(const System& system, const Finance& finance) {
  const CashFlow& flow = finance.cash_flow;
  page::Chart payments{.kind = "stack",
                       .title = "Payments in each year",
                       .x = {"Year"},
                       .y = {"Payment", "¤"},
                       .basis = page::basis::real};
  for (std::size_t year = 0; year < flow.total.size(); ++year)
    payments.categories.push_back(cash_flow_year(system, year));
  for (std::size_t part = 0; part < flow.parts.size(); ++part)
    payments.add({part_label(part), {flow.parts[part].begin(), flow.parts[part].end()}});
  payments.add({"Reference", {finance.reference.total.begin(), finance.reference.total.end()}, {}, true});
  return {"Cash flow",
          {payments, saving_chart(system, finance)},
          {finance_table(system, finance), cash_flow_table(system, finance)}};
}

page::Chapter statement_chapter(const System& system, const Finance& finance) {
  const Statement& statement = finance.statement;
  const bool is_taxed = system.economics.tax_rate > 0;
  page::Table income =
      statement_table(system, statement, "Income statement",
                      fmt::format("revenue bill_savings production_incentives operating_costs operating_profit{}",
                                  is_taxed ? " salvage depreciation interest taxable_income tax" : ""));
  income.note = finance.has_reference() ? "What the project changes against the reference. Income is positive."
                                        : "All payments of the system, since it has no reference. Income is positive.";
  page::Table owner = statement_table(
      system, statement, "Owner's cash flow",
      "operating_profit tax tax_credits investment grants replacement salvage loan interest repayment owner_cash_flow");
  page::Table loan = statement_table(system, statement, "Debt service", "interest repayment loan_balance");
  loan.columns.emplace_back("Debt service cover");
  loan.note = "The cover is the operating profit over the interest and the repayment.";
  for (std::size_t year = 0; year < loan.rows.size(); ++year) {
    const std::optional<double> cover = statement.debt_service_cover[year];
    loan.rows[year].push_back(cover ? Amount{cover, ""} : Cell());
  }
  const std::vector<double>& balance = statement["loan_balance"];
  const auto repaid = std::find(balance.begin(), balance.end(), 0.0) - balance.begin();
  loan.rows.resize(repaid > 0 ? std::min<std::size_t>(repaid + 1, loan.rows.size()) : 0);
  page::Chapter chapter{"Yearly statement", {}, {income, owner, loan}};
  for (page::Table& table : chapter.tables) table.drop_blank_columns();
  std::erase_if(chapter.tables, [](const page::Table& table) { return table.columns.size() == 1; });
  return chapter;
}

}  // namespace gridwright
