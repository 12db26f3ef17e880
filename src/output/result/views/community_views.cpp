#include "output/result/views/community_views.hpp"

#include <algorithm>
#include <map>

#include "core/text.hpp"

namespace gridwright {
namespace {

using page::Amount;

page::Table member_table(const std::vector<MemberBill>& bills, std::string title, std::string_view names) {
  const std::vector<std::string_view> wanted = split(names, ' ');
  page::Table table{.title = std::move(title), .columns = {"Member"}, .total = true};
  std::vector<page::Cell> total{"Total"};
  for (const MemberBill& member : bills) {
    std::vector<page::Cell>& row = table.rows.emplace_back(1, member.name);
    for (const Indicator& figure : member.figures) {
      if (std::find(wanted.begin(), wanted.end(), figure.name) == wanted.end()) continue;
      if (&member == &bills.front()) {
        table.columns.push_back(figure.label);
        total.push_back(figure.unit == "share" || figure.unit == "¤/kWh" ? page::Cell() : Amount{0, figure.unit});
      }
      if (auto* sum = std::get_if<Amount>(&total[row.size()]))
        sum->value = sum->value && figure.value ? std::optional(*sum->value + *figure.value) : std::nullopt;
      row.emplace_back(Amount{figure.value, figure.unit});
    }
  }
  table.rows.push_back(std::move(total));
  return table;
}

}  // namespace

page::Chapter community_chapter(const System& system, const Outcome& outcome) {
  // More bars than this could not be read. The tables have all members.
  constexpr std::size_t most_bars = 40;
  const std::vector<MemberBill> shown(
      outcome.bills.begin(), outcome.bills.begin() + static_cast<long>(std::min(most_bars, outcome.bills.size())));
  page::Chart frame{
      .kind = "bars", .x = {"Member"}, .note = shown.size() < outcome.bills.size() ? "The first members." : ""};
  for (const MemberBill& member : shown) frame.categories.push_back(member.name);
  const auto chart = [&](std::string title, page::Axis y,
                         const std::vector<std::pair<std::string, std::string>>& figures) {
    page::Chart made = frame;
    made.title = std::move(title);
    made.y = std::move(y);
    for (const auto& [label, name] : figures) {
      page::Curve curve{label};
      for (const MemberBill& member : shown) curve.values.push_back(value_of(member.figures, name));
      made.add(std::move(curve));
    }
    return made;
  };

  page::Chart invested = chart("Investment by member", {"Investment", "¤"}, {});
  invested.kind = "stack";
  const std::map<std::string, std::string> devices = device_names(system);
  std::map<std::string, page::Curve> curves;
  for (const Accounts& asset : outcome.accounts) {
    const std::string& device = devices.at(asset.name);
    const auto owner = std::find_if(shown.begin(), shown.end(),
                                    [&](const MemberBill& member) { return member.name + "." + device == asset.name; });
    if (owner == shown.end()) continue;
    page::Curve& curve =
        curves.try_emplace(device, page::Curve{device, std::vector<std::optional<double>>(shown.size(), 0)})
            .first->second;
    curve.values[owner - shown.begin()] = asset.investment(system.economics);
  }
  for (auto& [device, curve] : curves) invested.add(std::move(curve));

  page::Table shares =
      member_table(outcome.bills, "Investment of each member", "investment ownership shared_investment");
  if (std::all_of(outcome.bills.begin(), outcome.bills.end(),
                  [](const MemberBill& member) { return value_of(member.figures, "shared_investment") == 0.0; }))
    shares.rows.clear();

  return {
      "Members",
      {chart("Bills with and without the community", {"Bill", "¤/a"},
             {{"In the community", "bill"}, {"Alone", "alone"}}),
       invested,
       chart("Flows through the pool", {"Energy", "kWh/a"}, {{"From the pool", "bought"}, {"To the pool", "sold"}})},
      {member_table(outcome.bills, "Bills", "bill alone saving investment autonomy cost_of_energy"),
       member_table(outcome.bills, "Parts of the bills", "bill own_cost pool_payment shared_cost"), shares,
       member_table(outcome.bills, "Energy", "demand bought sold imports exports self_consumption")}};
}

page::Chapter member_statement_chapter(const std::vector<MemberBill>& bills) {
  constexpr std::size_t most_statements = 1000;
  page::Chapter chapter{"Member statements"};
  for (const MemberBill& member : bills) {
    if (chapter.tables.size() == most_statements) {
      chapter.tables.back().note = "summary.json has the statements of the other members.";
      break;
    }
    page::Table table{.title = member.name, .columns = {"Item", "Energy", "Amount"}, .total = true};
    for (const MemberBill::Line& line : member.statement)
      table.rows.push_back(
          {line.item, line.energy ? Amount{line.energy, "kWh/a"} : page::Cell(), Amount{line.amount, "¤/a"}});
    table.rows.push_back({"Bill", "", Amount{value_of(member.figures, "bill"), "¤/a"}});
    chapter.tables.push_back(std::move(table));
  }
  return chapter;
}

page::Chapter estimate_chapter(const System& system, const Outcome& outcome, const Estimate& estimate) {
  const page::Table costs{"Estimate and true cost",
                          {"Of the design", "Cost"},
                          {{"On the representative periods", Amount{estimate.annual_cost, "¤/a"}},
                           {"On the whole horizon", Amount{outcome.annual_cost, "¤/a"}}}};
  page::Table periods{"Representative periods", {"Start", "Stands for", "Extreme"}};
  const Zone zone = system.axis.zone();
  for (const Estimate::ChosenPeriod& period : estimate.periods)
    periods.rows.push_back({zone.display(system.axis.at(period.first_step)), Amount{period.stands_for, ""},
                            period.is_extreme ? "yes" : ""});
  return {"Representative periods", {}, {costs, periods}};
}

}  // namespace gridwright
