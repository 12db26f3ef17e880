#include "studies/diagnosis/elastic.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "solve/lp/lp.hpp"

namespace gridwright {
namespace {

/// A violation in the first step costs this share more than one in the last, so that a store is shown to fail when it
/// runs empty and not at some step before.
constexpr double earliness_penalty = 0.01;
/// Charging costs more than that, so that a store is not charged merely to move a shortfall to a later step.
constexpr double charging_penalty = 2 * earliness_penalty;
/// A bus with demand is named before the buses that feed it.
constexpr double upstream_penalty = 20;
constexpr double condition_penalty = 1000;

Program with_charging_penalty(const BlockModel& model) {
  Program program = without_costs(model.program());
  for (const Flows::Flow& flow : model.flows.all()) {
    if (flow.column.role == FlowRole::charge) Builder(program).add_cost(charging_penalty * flow.expression);
  }
  return program;
}

}  // namespace

Elastic::Elastic(const System& system, const BlockModel& model, Scope scope)
    : original_(model.program()), added_(original_.rows.size()) {
  program.steps = original_.steps;
  program.period_steps = original_.period_steps;
  program.families = original_.families;
  program.exclusions = original_.exclusions;
  program.columns = with_charging_penalty(model).columns;
  for (int bus = 0; bus < std::ssize(system.buses); ++bus) {
    for (const double sign : {1.0, -1.0}) {
      if (const int first_row = model.balance_rows[bus]; first_row >= 0)
        loosen_balance({&system.buses[bus], nullptr, sign}, first_row, scope);
    }
  }
  for (const Condition& condition : model.annotations.conditions) {
    for (const double sign : {1.0, -1.0}) {
      if (scope != Scope::buses) loosen_condition({nullptr, &condition, sign});
    }
  }
  for (int row = 0; row < original_.row_count(); ++row) {
    added_[row].insert(added_[row].begin(), original_.entries(row).begin(), original_.entries(row).end());
    program.add_row(original_.rows[row], added_[row]);
  }
  for (const Cap& cap : caps_) program.add_row({-infinity, 0, cap.tag}, cap.entries);
}

/// A shortfall is demand that is not served, plus at most what converters and the like take from the bus in that step.
/// Without these bounds it could fill a store, and a day's shortfall would show as one step's. A surplus is the mirror
/// image.
void Elastic::loosen_balance(Violation violation, int first_row, Scope scope) {
  const int fixed_family = add_family("fixed");
  const int variable_family = add_family("variable");
  const int cap_family = add_family("cap");
  const std::vector<bool> is_one_way = one_way_families(first_row, violation.sign);
  const bool is_capped = scope != Scope::any_imbalance;
  for (int index = first_row; index < first_row + program.steps; ++index) {
    const Row& row = original_.rows[index];
    Slack& slack = violation.slacks.emplace_back(Slack{row.tag});
    if (const double fixed = violation.sign * row.lower; fixed > 0)
      slack.columns.push_back(add_slack(index, violation.sign, fixed_family, 1, fixed));
    Cap cap{{cap_family, row.tag.step}};
    for (const auto [column, value] : original_.entries(index)) {
      const Column& flow = original_.columns[column];
      // An asset that takes and feeds, such as a bidirectional car, can be short of up to its rated charging power.
      const bool is_rated_load = violation.sign > 0 && value < 0 && flow.lower >= 0 && std::isfinite(flow.upper);
      if (is_one_way[flow.tag.family] || is_rated_load) cap.entries.push_back({column, violation.sign * value});
    }
    if (is_capped && cap.entries.empty()) continue;
    slack.columns.push_back(
        add_slack(index, violation.sign, variable_family, violation.sign > 0 ? upstream_penalty : 1));
    cap.entries.push_back({slack.columns.back(), 1});
    if (is_capped) caps_.push_back(std::move(cap));
  }
  violations.push_back(std::move(violation));
}

void Elastic::loosen_condition(Violation violation) {
  const int family = add_family("slack");
  for (int index = violation.condition->first_row; index < violation.condition->end_row; ++index) {
    const Row& row = original_.rows[index];
    if (std::isinf(violation.sign > 0 ? row.lower : row.upper)) continue;
    violation.slacks.push_back(
        {row.tag, {add_slack(index, violation.sign, family, condition_penalty * violation.condition->firmness)}});
  }
  violations.push_back(std::move(violation));
}

/// Marks the columns of the assets that only take from a bus (sign 1), or only feed it (sign -1).
std::vector<bool> Elastic::one_way_families(int first_row, double sign) const {
  std::set<int> opposed;
  for (int row = first_row; row < first_row + program.steps; ++row) {
    for (const auto [index, value] : original_.entries(row)) {
      const Column& column = original_.columns[index];
      if (sign * value > 0 || column.lower < 0) opposed.insert(column.tag.family);
    }
  }
  std::set<std::string> owners;
  for (const int family : opposed) owners.insert(original_.families[family].owner);
  std::vector<bool> is_one_way;
  is_one_way.reserve(original_.families.size());
  for (const Family& family : original_.families) is_one_way.push_back(!owners.contains(family.owner));
  return is_one_way;
}

int Elastic::add_family(const std::string& name) {
  return program.add_family({"violation", name + std::to_string(violations.size())});
}

int Elastic::add_slack(int row, double sign, int family, double penalty, double upper) {
  const int step = original_.rows[row].tag.step;
  const double earliness = 1 - static_cast<double>(std::max(0, step)) / program.steps;
  const int column = program.add_column({0, upper, penalty * (1 + earliness_penalty * earliness), {family, step}});
  added_[row].push_back({column, sign});
  return column;
}

}  // namespace gridwright
