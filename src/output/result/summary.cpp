#include "output/result/summary.hpp"

#include <fmt/core.h>

#include "core/phases.hpp"
#include "core/schema/quantity.hpp"
#include "input/planning/scenario_tree.hpp"
#include "input/sections/sections.hpp"
#include "output/json.hpp"
#include "output/result/dispatch_csv.hpp"
#include "results/asset_revenue.hpp"
#include "results/feeder.hpp"
#include "results/round_off.hpp"
#include "results/sectors.hpp"
#include "studies/appraisal/appraisal.hpp"

namespace gridwright {
namespace {

Json cost_parts(const CostParts& costs, bool with_zeros) {
  Json parts = Json::object();
  for (std::size_t part = 0; part < costs.size(); ++part) {
    if (with_zeros || costs[part] != 0) parts[std::string(cost_names[part])] = json_number(costs[part]);
  }
  return parts;
}

/// A size is read back by --sizes, and often sits on a bound that rounding would break. So it keeps all its digits,
/// unless it is a round number with round-off.
Json size_number(double total) {
  const Json rounded = json_number(total);
  return parse_number(fmt::format("{:.8g}", total)) == rounded.get<double>() ? rounded : Json(total);
}

Json heading(const System& system, const char* status) {
  const TimeAxis& axis = system.axis;
  return {{"format", format_version},
          {"name", system.info.name},
          {"description", system.info.description},
          {"status", status},
          {"currency", system.economics.currency},
          {"synthetic", system.info.synthetic},
          {"time",
           {{"start", axis.zone().iso(axis.at(0))},
            {"step_minutes", json_number(60 * axis.step_hours())},
            {"steps", axis.steps()},
            {"zone", axis.zone().name()},
            {"year_share", json_number(axis.year_share())}}}};
}

Json figures(const std::vector<Indicator>& indicators) {
  Json all = Json::object();
  for (const Indicator& indicator : indicators) all[indicator.name] = json_number(indicator.value);
  return all;
}

Json bill(const Accounts& account) {
  Json lines = Json::array();
  for (const Booking& line : account.bookings) {
    if (line.item.empty()) continue;
    lines.push_back({{"item", line.item},
                     {"period", line.period},
                     {"quantity", json_number(line.quantity)},
                     {"unit", line.quantity ? unit_of(line.dimension) : ""},
                     {"amount", json_number(line.amount)}});
  }
  return lines;
}

Json by_month(const MonthlyAmounts& amounts) {
  Json json = Json::object();
  for (const auto& [month, amount] : amounts) json[month] = json_number(amount);
  return json;
}

Json member_json(const MemberBill& member) {
  Json json = figures(member.figures);
  Json& lines = json["statement"] = Json::array();
  for (const MemberBill::Line& line : member.statement)
    lines.push_back({{"item", line.item}, {"energy", json_number(line.energy)}, {"amount", json_number(line.amount)}});
  return json;
}

Json finance(const Finance& appraised) {
  const auto yearly = [](const auto& amounts) {
    Json list;
    for (const auto amount : amounts) list.push_back(json_number(amount));
    return list;
  };
  Json json{{"years", json_number(appraised.years)},
            {"reference_status", appraised.reference_status ? Json(name_of(*appraised.reference_status)) : Json()}};
  json.update(figures(appraised.indicators));
  Json& flow = json["cash_flow"];
  for (std::size_t part = 0; part < CashFlow::part_names.size(); ++part)
    flow[std::string(CashFlow::part_names[part])] = yearly(appraised.cash_flow.parts[part]);
  flow["total"] = yearly(appraised.cash_flow.total);
  flow["reference"] = yearly(appraised.reference.total);
  Json& statement = json["statement"];
  for (const Statement::Line& line : appraised.statement.lines)
    statement[std::string(line.name)] = yearly(line.amounts);
  statement["debt_service_cover"] = yearly(appraised.statement.debt_service_cover);
  json["reference_bills"] = appraised.has_reference() ? by_month(appraised.reference_bills) : Json();
  return json;
}

Json assets(const System& system, const Outcome& outcome) {
  Json all = Json::object();
  for (const Accounts& account : outcome.accounts) {
    all[account.name] = {{"type", account.type},
                         {"annual_cost", json_number(account.total() / system.axis.year_share())},
                         {"costs", cost_parts(account.costs, false)},
                         {"annual_energy", Json::object()},
                         {"kpis", figures(account.indicators)}};
    if (!account.profile.empty()) all[account.name]["profile"] = account.profile;
    if (Json lines = bill(account); !lines.empty()) all[account.name]["bill"] = std::move(lines);
  }
  for (const auto& asset : system.assets) {
    if (!asset->label.empty() && all.contains(asset->name)) all[asset->name]["label"] = asset->label;
  }
  for (const ResultSeries& series : outcome.dispatch.columns()) {
    if (series.of_bus || series.dimension != Dimension::power) continue;
    const double net =
        difference(system.axis.integral(maximum(series.values, 0)), -system.axis.integral(minimum(series.values, 0)));
    all[series.owner]["annual_energy"][series.name] = json_number(net / system.axis.year_share());
  }
  return all;
}

void add_revenues(const System& system, const Outcome& outcome, const Trading& trading, Json& summary) {
  for (const Trading::Revenue& market : trading.revenues)
    summary["revenue"][market.market] = {{"total", json_number(market.total)}, {"months", by_month(market.by_month)}};
  for (const AssetRevenue& asset : asset_revenues(outcome)) {
    Json& own = summary["assets"][asset.asset];
    for (std::size_t index = 0; index < asset.by_market.size(); ++index)
      own["revenue"][trading.revenues[index].market] = json_number(asset.by_market[index]);
    own["revenue_per_mw"] = json_number(asset.per_megawatt(asset.total, system.axis.year_share()));
  }
}

void add_trading(const System& system, const Trading& trading, Json& summary) {
  for (const Trading::Round& round : trading.rounds) {
    summary["auctions"][round.name] = {{"profit", json_number(round.profit)},
                                       {"settlement", json_number(round.settlement)},
                                       {"sold", json_number(system.axis.integral(maximum(round.sold, 0)))},
                                       {"bought", json_number(system.axis.integral(maximum(-1.0 * round.sold, 0)))}};
  }
  summary["profit"] = json_number(trading.profit());
  for (const auto& [name, amount] : trading.asset_profits) summary["assets"][name]["profit"] = json_number(amount);
  for (const Trading::Variant& variant : trading.variants)
    summary["coordination"][variant.name] = {{"first_auction", json_number(variant.first_profit)},
                                             {"profit", json_number(variant.profit)}};
  for (const Trading::BreakEven& each : trading.break_evens)
    summary["assets"][each.demand]["profiles"][each.profile] = {
        {"cost", json_number(each.cost)},
        {"break_even", json_number(each.price)},
        {"break_even_against_default", json_number(each.against_default)},
        {"chosen", json_number(each.chosen)}};
}

Json limits(const Outcome& outcome) {
  Json all = Json::object();
  for (const LimitState& limit : outcome.limits) {
    all[limit.name] = {{"target", json_number(limit.target)},
                       {"value", json_number(limit.value)},
                       {"met", limit.is_met},
                       {"binds", limit.binds},
                       {"shadow_price", json_number(limit.shadow_price)}};
  }
  return all;
}

Json feeder(const System& system, const Network& network, const Outcome& outcome) {
  const FeederResults results = feeder_results(system, network, outcome);
  Json json = figures(results.figures);
  for (std::size_t node = 0; node < network.nodes.size(); ++node) {
    json["buses"][system.buses[network.nodes[node].bus].name] = {
        {"min_voltage", json_number(results.nodes[node].lowest)},
        {"max_voltage", json_number(results.nodes[node].highest)}};
  }
  for (std::size_t index = 0; index < network.branches.size(); ++index) {
    json["lines"][network.branches[index].name] = {{"max_loading", json_number(results.branches[index].peak_loading)},
                                                   {"losses", json_number(results.branches[index].losses)}};
  }
  return json;
}

/// What a stage and a scenario have alike.
void add_part(Json& json, const Outcome& part) {
  json["costs"] = cost_parts(part.costs, true);
  json["kpis"] = figures(part.indicators);
  json["limits"] = limits(part);
  for (const MemberBill& member : part.bills) json["members"][member.name] = figures(member.figures);
}

void add_stages(const System& system, const Outcome& outcome, Json& summary) {
  for (std::size_t index = 0; index < system.tree->stages.size(); ++index) {
    const Stage& stage = system.tree->stages[index];
    const Outcome& own = outcome.breakdown.stages[index];
    Json& json = summary["pathway"][std::to_string(stage.year)] = {
        {"years", stage.years()},
        {"weight", json_number(stage_weight(stage, system.economics))},
        {"annual_cost", json_number(own.annual_cost)},
        {"investment", json_number(own.investment(system.economics))},
        {"sizes", Json::object()},
        {"added", Json::object()},
        {"usable", Json::object()}};
    for (const ChosenSize& size : own.dispatch.sizes()) {
      json["sizes"][size.name] = size_number(size.total);
      json["added"][size.name] = size_number(size.total - size.existing);
      json["usable"][size.name] = json_number(size.total - size.faded);
    }
    add_part(json, own);
  }
}

void add_scenarios(const ScenarioTree& tree, const Outcome& outcome, Json& summary) {
  for (std::size_t index = 0; index < tree.scenarios.size(); ++index) {
    const Outcome& own = outcome.breakdown.scenarios[index];
    Json& json = summary["scenarios"][tree.scenarios[index]] = {{"probability", json_number(tree.probabilities[index])},
                                                                {"annual_cost", json_number(own.annual_cost)}};
    add_part(json, own);
    json["finance"] = own.finance ? figures(own.finance->indicators) : Json();
  }
  if (tree.scenarios.empty()) return;
  summary["risk"] = {{"weight", json_number(tree.risk.weight)}, {"level", json_number(tree.risk.level)}};
  summary["risk"].update(figures(outcome.breakdown.risk));
}

Json blocks(const System& system, const Outcome& outcome) {
  const ScenarioTree& tree = *system.tree;
  const std::vector<std::string> files = block_file_names(system);
  Json all = Json::array();
  for (int block = 0; block < tree.block_count(); ++block) {
    all.push_back({{"stage", tree.stages.empty() ? Json() : Json(tree.stages[block / tree.scenario_count()].year)},
                   {"scenario", tree.scenarios.empty() ? Json() : Json(tree.scenarios[block % tree.scenario_count()])},
                   {"annual_cost", json_number(outcome.breakdown.blocks[block].annual_cost)},
                   {"file", files.empty() ? "dispatch.csv" : files[block]}});
  }
  return all;
}

Json alternatives(const Alternatives& found) {
  Json json{{"slack", json_number(found.slack)},
            {"max_annual_cost", json_number(found.most_cost)},
            {"ranges", Json::object()},
            {"designs", Json::array()}};
  for (const Alternatives::Range& range : found.ranges) {
    json["ranges"][range.name] = {{"min", json_number(range.lowest)},
                                  {"optimum", json_number(range.optimum)},
                                  {"max", range.highest < infinity ? json_number(range.highest) : Json()},
                                  {"proven", range.is_proven}};
  }
  for (const Alternatives::Example& design : found.designs) {
    Json& own = json["designs"].emplace_back(Json{{"annual_cost", json_number(design.annual_cost)}});
    for (std::size_t size = 0; size < design.sizes.size(); ++size)
      own["sizes"][found.ranges[size].name] = size_number(design.sizes[size]);
    for (const auto& [name, amount] : design.design) own["design"][name] = size_number(amount);
    own["kpis"] = figures(design.indicators);
  }
  return json;
}

Json state(const System& system, const Outcome& outcome) {
  const TimeAxis& axis = system.axis;
  Json json{{"format", format_version},
            {"time",
             axis.zone().iso(axis.at(axis.steps_covering(outcome.simulation.value_or(SimulationInfo()).commit_hours)))},
            {"assets", Json::object()}};
  for (const auto& [key, value] : outcome.state.value_or(State()))
    (key.first == "limits" ? json : json["assets"])[key.first][key.second] = json_number(value);
  return json;
}

const char* solver_name(Solver solver) {
  if (solver == Solver::automatic) return "auto";
  return solver == Solver::staged ? "staged" : "highs";
}

}  // namespace

std::string summary_json(const System& system, const Outcome& outcome) {
  const bool usable = outcome.is_usable();
  Json summary = heading(system, name_of(outcome.status));
  summary["objective"] = usable ? json_number(outcome.objective) : Json();
  summary["annual_cost"] = usable ? json_number(outcome.annual_cost) : Json();
  summary["bound"] = json_number(outcome.bound);
  // A gap below the last digit of the objective is rounding.
  summary["gap"] = json_number(outcome.gap && *outcome.gap < 1e-9 ? 0.0 : outcome.gap);
  summary["sizes"] = Json::object();
  for (const ChosenSize& size : outcome.dispatch.sizes()) summary["sizes"][size.name] = size_number(size.total);
  summary["costs"] = cost_parts(outcome.costs, usable);
  summary["kpis"] = figures(outcome.indicators);
  summary["sectors"] = Json::object();
  for (const Sector& sector : sectors_of(system, outcome)) summary["sectors"][sector.carrier] = figures(sector.figures);
  summary["limits"] = limits(outcome);
  summary["finance"] = outcome.finance ? finance(*outcome.finance) : Json();
  summary["bills"] = by_month(monthly_bills(first_year_of(outcome).accounts));
  summary["assets"] = assets(system, outcome);
  if (const std::optional<SimulationInfo>& simulation = outcome.simulation) {
    summary["operation"] = simulation->rule.empty() ? Json{{"window", json_number(simulation->window_hours)},
                                                           {"commit", json_number(simulation->commit_hours)},
                                                           {"windows", simulation->windows}}
                                                    : Json{{"rule", simulation->rule}};
    if (simulation->designs > 0) summary["operation"]["designs"] = simulation->designs;
  }
  if (system.network && usable) summary["network"] = feeder(system, *system.network, outcome);
  for (const MemberBill& member : outcome.bills) summary["members"][member.name] = member_json(member);
  if (const std::optional<Estimate>& estimate = outcome.estimate) {
    Json& sample = summary["representative"] = {{"estimate", json_number(estimate->annual_cost)},
                                                {"true_cost", json_number(outcome.annual_cost)}};
    for (const Estimate::ChosenPeriod& period : estimate->periods)
      sample["periods"].push_back({{"start", system.axis.zone().iso(system.axis.at(period.first_step))},
                                   {"stands_for", period.stands_for},
                                   {"extreme", period.is_extreme}});
  }
  if (system.tree && usable) {
    add_stages(system, outcome, summary);
    add_scenarios(*system.tree, outcome, summary);
    summary["blocks"] = blocks(system, outcome);
  }
  if (outcome.alternatives) summary["alternatives"] = alternatives(*outcome.alternatives);
  if (outcome.trading) {
    add_trading(system, *outcome.trading, summary);
    add_revenues(system, outcome, *outcome.trading, summary);
  }
  if (outcome.state) summary["state"] = state(system, outcome);
  summary["warnings"] = json_texts(outcome.warnings);
  summary["causes"] = Json::array();
  for (const Diagnostic& cause : outcome.causes) {
    summary["causes"].push_back({{"code", cause.code},
                                 {"file", cause.file},
                                 {"line", cause.line},
                                 {"field", cause.field},
                                 {"message", cause.message},
                                 {"fix", cause.fix}});
  }
  summary["solver"] = {{"method", outcome.stats.method},
                       {"requested", solver_name(outcome.requested)},
                       {"takeover", outcome.stats.takeover.empty() ? Json() : Json(outcome.stats.takeover)},
                       {"seconds", std::round(outcome.seconds * 1e4) / 1e4},
                       {"iterations", outcome.stats.iterations},
                       {"nodes", outcome.stats.nodes},
                       {"rows", outcome.rows},
                       {"columns", outcome.columns}};
  if (!Phase::seconds().empty()) summary["solver"]["phases"] = Phase::seconds();
  if (outcome.simulation) summary["solver"]["operating_seconds"] = std::round(outcome.simulation->seconds * 1e6) / 1e6;
  return to_text(summary);
}

std::string state_json(const System& system, const Outcome& outcome) {
  return outcome.state ? to_text(state(system, outcome)) : "";
}

std::string check_json(const System& system) {
  Json summary = heading(system, "valid");
  summary["warnings"] = json_texts(system.info.warnings);
  return to_text(summary);
}

}  // namespace gridwright
