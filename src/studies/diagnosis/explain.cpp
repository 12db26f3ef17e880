#include "studies/diagnosis/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/format.hpp"
#include "core/text.hpp"
#include "couplings/limit_rows.hpp"
#include "solve/lp/infeasibility.hpp"
#include "solve/lp/lp.hpp"
#include "solve/solve.hpp"
#include "solve/verify/verify.hpp"
#include "studies/diagnosis/elastic.hpp"
#include "studies/formulation.hpp"
#include "studies/limit_results.hpp"
#include "studies/planning/self_sufficiency.hpp"

namespace gridwright {
namespace {

/// An explanation need not be the best one to the last digit, nor take long.
Control diagnostic_control(const Control& control, Detail detail, double gap = 1e-4) {
  constexpr double most_seconds = 30;
  Options options = control.options;
  options.time_limit = std::min(most_seconds, options.time_limit.value_or(infinity));
  options.gap = gap;
  Control quick(options);
  quick.phase = "explaining";
  quick.is_diagnostic = detail == Detail::relaxed;
  return quick;
}

Solution solve_quickly(const Program& program, Control quick) {
  return quick.is_diagnostic ? solve_lp(continuous(program), quick) : solve(program, quick);
}

/// Over a long horizon the MILP takes far longer than its relaxation, which nearly always shows the cause.
std::vector<Detail> details_for(const Program& program, const Control& control) {
  if (!prefers_staged(program, control.options)) return {Detail::exact};
  const bool is_linear = !program.has_integers() && std::none_of(program.exclusions.begin(), program.exclusions.end(),
                                                                 [](const Exclusion& pair) { return pair.enforced; });
  return is_linear ? std::vector{Detail::relaxed} : std::vector{Detail::relaxed, Detail::exact};
}

std::string shortfall_fix(const BlockModel& model, int balance_row, bool is_short) {
  const Program& program = model.program();
  std::set<std::string> able;
  for (int row = balance_row; row < balance_row + program.steps; ++row) {
    for (const Entry& entry : program.entries(row)) {
      if ((entry.value > 0) == is_short) able.insert(program.families[program.columns[entry.column].tag.family].owner);
    }
  }
  const std::string names = list_of({able.begin(), able.end()}, "or");
  if (!is_short)
    return able.empty() ? "Nothing can take it: add an export or a storage, or set spill: true."
                        : fmt::format("Let {} take more, let a source be curtailed, or set spill: true.", names);
  if (able.empty()) return "Nothing can supply it: add a source, a converter or a grid.";
  return fmt::format("Raise the size or limit of {} or of what feeds it, add supply, or let demand be curtailed.",
                     names);
}

double amount_of(const Elastic::Slack& slack, std::span<const double> values) {
  double sum = 0;
  for (const int column : slack.columns) sum += values[column];
  return sum;
}

double noise_of(const Solution& solution) { return std::max(1e-9, 100 * verify::round_off_level(solution.values)); }

std::string when(Tag row, const BlockModel& model) {
  return row.is_linking() ? "" : " at " + model.axis().zone().display(model.axis().at(row.step));
}

std::optional<Diagnostic> describe(const Elastic::Violation& violation, std::span<const double> values, double noise,
                                   const System& system, const BlockModel& model) {
  std::vector<Elastic::Slack> used = violation.slacks;
  std::erase_if(used, [&](const Elastic::Slack& slack) { return amount_of(slack, values) <= noise; });
  if (used.empty()) return std::nullopt;
  const auto amount = [&](const Elastic::Slack& slack) {
    const Condition plain;
    const Condition& terms = violation.condition != nullptr ? *violation.condition : plain;
    const double missed = terms.scale * amount_of(slack, values);
    if (terms.dimension == Dimension::share) return format::percent(missed);
    return terms.dimension == Dimension::energy ? format::energy(missed) : format::power(missed);
  };
  Elastic::Slack worst = used.front();
  double sum = 0;
  for (const Elastic::Slack& slack : used) {
    sum += amount_of(slack, values);
    if (amount_of(slack, values) > amount_of(worst, values) * (1 + 1e-6)) worst = slack;
  }
  std::string more;
  if (used.size() > 1) {
    more = fmt::format(
        " This happens in {}{}, and is worst with {}{}.", format::count(static_cast<double>(used.size()), "step"),
        violation.bus != nullptr ? fmt::format(" ({} in all)", format::energy(sum * model.axis().step_hours())) : "",
        amount(worst), when(worst.row, model));
  }
  if (violation.condition != nullptr) {
    return locate(violation.condition->place, {"asset-conflict",
                                               fmt::format("It {}, by {}{}.{}", violation.condition->failure,
                                                           amount(used.front()), when(used.front().row, model), more),
                                               violation.condition->fix});
  }
  const bool is_short = violation.sign > 0;
  return locate(violation.bus->place,
                {is_short ? "shortfall" : "surplus",
                 fmt::format("Bus {} {} {} {}{}.{}", violation.bus->name, is_short ? "is" : "has", amount(used.front()),
                             is_short ? "short" : "too much", when(used.front().row, model), more),
                 shortfall_fix(model, model.balance_rows[violation.bus - system.buses.data()], is_short)});
}

/// Explains a conflict among rows that have no Condition. It names them as the MPS export does.
std::vector<Diagnostic> find_broken_rows(const System& system, const BlockModel& model, const Control& control) {
  const Program& program = model.program();
  const Solution least = solve_quickly(least_violation(program), diagnostic_control(control, Detail::relaxed));
  if (!least.is_usable()) return {};
  const double noise = noise_of(least);
  std::vector<Diagnostic> causes;
  std::set<int> named;
  for (int index = 0; index < program.row_count(); ++index) {
    const Row& row = program.rows[index];
    const double activity = program.activity(index, least.values);
    if (std::max(row.lower - activity, activity - row.upper) <= noise || !named.insert(row.tag.family).second) continue;
    const Family& family = program.families[row.tag.family];
    const auto owner = std::find_if(system.assets.begin(), system.assets.end(),
                                    [&](const auto& asset) { return asset->name == family.owner; });
    causes.push_back(locate(owner == system.assets.end() ? Place() : (*owner)->place,
                            {"asset-conflict",
                             fmt::format("The constraint {}.{} cannot hold{}, whatever the buses supply or take.",
                                         family.owner, family.name, when(row.tag, model)),
                             fmt::format("Look for keys of {} that contradict each other.", family.owner)}));
  }
  return causes;
}

std::vector<Diagnostic> find_violations(const System& system, const BlockModel& model, const Control& control,
                                        Detail detail) {
  using Scope = Elastic::Scope;
  for (const Scope scope : {Scope::buses, Scope::conditions, Scope::any_imbalance}) {
    // A user's constraint or a voltage limit is the likelier cause.
    if (scope == Scope::buses &&
        (!system.constraints.empty() || (system.network && system.network->has_voltage_limits())))
      continue;
    const Elastic elastic(system, model, scope);
    // Branch and bound finds a feasible schedule at once, and then takes minutes to improve it by a few percent.
    const double gap = prefers_staged(elastic.program, control.options) ? 0.1 : 1e-4;
    const Solution solution = solve_quickly(elastic.program, diagnostic_control(control, detail, gap));
    if (solution.status == Status::infeasible) continue;
    if (!solution.is_usable()) return {};
    const double noise = noise_of(solution);
    std::vector<Diagnostic> causes;
    for (const Elastic::Violation& violation : elastic.violations) {
      if (auto cause = describe(violation, solution.values, noise, system, model)) causes.push_back(std::move(*cause));
    }
    return causes;
  }
  return find_broken_rows(system, model, control);
}

struct BestFigure {
  std::optional<double> value;  ///< Absent if the target can be met.
  bool is_feasible = true;      ///< False if the model has no answer even without the limit.
};

/// The value that a figure approaches along a ray. Absent if there is no ray, or the denominator stays as it is.
std::optional<double> limit_along(std::span<const double> ray, const LimitFigure& figure, const BlockModel& model) {
  if (ray.empty()) return std::nullopt;
  const auto growth = [&](Expression expression) {
    expression.constant = 0;
    return model.sum(expression, ray);
  };
  const double denominator = growth(figure.denominator);
  return denominator > 1e-6 ? std::optional(growth(figure.numerator) / denominator) : std::nullopt;
}

/// Dinkelbach's method.
/// The model's program, with the highest of these figures as its only cost. Their denominators are known.
Program minimise_highest(const std::vector<LimitFigure>& figures, const BlockModel& model) {
  Program program = without_costs(model.program());
  Builder builder(program);
  const Expression highest = builder.add_linking_column({"limits", "highest"}, {.lower = -infinity, .cost = 1});
  for (const LimitFigure& figure : figures)
    builder.add_linking_row({"limits", "highest"}, figure.numerator, 0, model.axis().steps(),
                            0.0 <= model.sum(figure.denominator, {}) * highest);
  return program;
}

BestFigure optimize_figure(const Limit& limit, const BlockModel& model, const Control& control, Detail detail) {
  if (limit.counts_hours()) {
    const std::optional<double> share = most_self_sufficient(limit, model, diagnostic_control(control, detail));
    return {share < limit.value - 1e-9 ? share : std::nullopt};
  }
  if (const std::vector<LimitFigure> years = figures_of(limit, model); years.size() > 1) {
    const Solution best = solve_quickly(minimise_highest(years, model), diagnostic_control(control, detail));
    const bool is_missed = best.is_usable() && best.objective > limit.value + 1e-8 * std::max(1.0, best.objective);
    return {is_missed ? std::optional(best.objective) : std::nullopt, best.status != Status::infeasible};
  }
  const LimitFigure figure(limit, model);
  constexpr int most_rounds = 20;
  constexpr double last_digit = 2e-5;  // of a share, as it is printed
  // The margin ends near zero. This constant in the objective makes the solver's gap relative to its terms.
  const double scale = std::abs(figure.target) + model.sum(model.weighted(EnergyTotal::demand, "").constant, {});
  std::optional<double> reached;
  double missed = figure.target;
  double tried = figure.target;
  bool is_asymptotic = false;
  for (int round = 0; round < most_rounds; ++round) {
    if (is_asymptotic && std::abs(missed - *reached) < 2 * last_digit) break;
    Program program = without_costs(model.program());
    Builder builder(program);
    builder.add_cost(-1.0 * figure.margin(tried));
    builder.add_linking_cost(scale);
    const Solution solution = solve_quickly(program, diagnostic_control(control, detail));
    if (solution.status == Status::unbounded && round > 0) {
      // The figure passes `tried` only along an unbounded ray. The next try is just beyond the ray's limit.
      const std::optional<double> approached = limit_along(solution.values, figure, model);
      is_asymptotic = true;
      reached = figure.sign * (approached.value_or(tried) - tried) > 0 ? *approached : tried;
      tried = approached ? *reached + figure.sign * last_digit : (tried + missed) / 2;
      continue;
    }
    if (solution.status == Status::infeasible) return {.is_feasible = false};
    if (!solution.is_usable()) break;
    const double denominator = model.sum(figure.denominator, solution.values);
    const double lack = solution.objective - scale;
    if (denominator <= 1e-9 * std::abs(lack)) {
      // All that is supplied goes into losses, so there is no share to speak of.
      return {lack > 0 ? std::optional(reached.value_or(0)) : reached};
    }
    const double value = model.sum(figure.numerator, solution.values) / denominator;
    const double gain = figure.sign * (value - tried);
    const double tolerance = 1e-8 * std::max(1.0, std::abs(value));
    if (round == 0 && gain >= -tolerance) break;
    if (gain < 0) missed = tried;
    const bool improves = !reached || figure.sign * (value - *reached) > 0;
    if (improves) reached = value;
    if (figure.denominator.is_known() || std::abs(gain) <= 100 * tolerance) break;
    tried = improves ? value : (*reached + missed) / 2;
  }
  return {reached};
}

Diagnostic describe_miss(const Limit& limit, const BlockModel& model, double best, const std::string& proviso) {
  const LimitFigure figure(limit, model);
  const std::string reached = describe_figure(limit, std::abs(best) < 1e-9 ? 0 : best);
  const std::string asked = describe_figure(limit, figure.target);
  std::string message = fmt::format("{} {} {} at {}{}, but {} is asked for.", limit.name,
                                    limit.counts_hours() ? "was found to reach" : "can reach", reached,
                                    figure.sign > 0 ? "most" : "the least", proviso, asked);
  if (reached == asked)
    message += fmt::format(" It is missed by {}.", describe_figure(limit, std::abs(best - figure.target)));
  return locate(limit.place,
                {"limit-out-of-reach", message, "Loosen the limit, or allow more clean local supply and storage."});
}

/// Empty if the limits are not to blame.
std::vector<Diagnostic> explain_limits(const System& system, const Boundary& boundary, const Control& control,
                                       Detail detail) {
  Model unlimited = formulate(system, boundary, Extent::constraints);
  BlockModel& model = unlimited.block();
  if (Control quick = diagnostic_control(control, detail);
      quick.is_diagnostic && is_proven_infeasible(model.program(), quick))
    return {};
  std::vector<Diagnostic> causes;
  for (const Limit& limit : system.limits) {
    if (!limit.is_imposed) continue;
    const BestFigure best = optimize_figure(limit, model, control, detail);
    if (!best.is_feasible) return {};
    if (best.value) causes.push_back(describe_miss(limit, model, *best.value, ""));
  }
  // Each can be met alone, so they conflict: add them one by one.
  std::vector<std::string> kept;
  for (const Limit& limit : system.limits) {
    if (!causes.empty()) break;
    if (!limit.is_imposed) continue;
    if (const auto best = kept.empty() ? std::nullopt : optimize_figure(limit, model, control, detail).value)
      causes.push_back(describe_miss(limit, model, *best, fmt::format(" together with {}", list_of(kept, "and"))));
    if (limit.counts_hours()) continue;
    impose(limit, model);
    kept.push_back(limit.name);
  }
  return causes;
}

bool is_feasible_without_reserve(EnergySystem system, const Boundary& boundary, const Control& control) {
  system.spinning_reserve.reset();
  return solve_quickly(without_costs(formulate(system, boundary).program()), diagnostic_control(control, Detail::exact))
      .is_usable();
}

}  // namespace

std::optional<double> best_if_missed(const Limit& limit, const BlockModel& model, const Control& control) {
  return optimize_figure(limit, model, control, Detail::exact).value;
}

bool is_infeasible(const Program& program, const Control& control, Detail detail) {
  // Any solution settles the question, so the gap is as wide as can be.
  Control quick = diagnostic_control(control, detail, 1);
  quick.is_diagnostic = false;  // its sizes have their costs
  return (detail == Detail::exact ? solve(program, quick) : solve_lp(continuous(program), quick)).status ==
         Status::infeasible;
}

std::optional<double> relaxed_minimum(const Program& program, const Control& control) {
  const Solution solution = solve_quickly(program, diagnostic_control(control, Detail::relaxed));
  return solution.is_usable() ? std::optional(solution.objective) : std::nullopt;
}

std::vector<Diagnostic> explain_balances(const System& system, const BlockModel& model, const Control& control) {
  std::vector<Diagnostic> causes;
  for (const Detail detail : details_for(model.program(), control)) {
    if (causes.empty()) causes = find_violations(system, model, control, detail);
  }
  return causes;
}

std::vector<Diagnostic> explain_infeasible(const System& system, const Boundary& boundary, const Control& control) {
  if (system.spinning_reserve && is_feasible_without_reserve(system, boundary, control)) {
    return {locate(system.spinning_reserve->place(),
                   {"limit-out-of-reach", "The demand can be met, but not with this reserve in every step.",
                    "Ask for less, or give the bus more plant or storage."})};
  }
  const Model unlimited = formulate(system, boundary, Extent::constraints);
  const BlockModel& model = unlimited.block();
  for (const Detail detail : details_for(model.program(), control)) {
    std::vector<Diagnostic> causes;
    if (!system.limits.empty()) causes = explain_limits(system, boundary, control, detail);
    if (causes.empty()) causes = find_violations(system, model, control, detail);
    if (!causes.empty()) return causes;
  }
  return {
      locate({}, {"infeasible", "No operation meets all conditions, and no single cause was found in the time allowed.",
                  "Try a shorter horizon, or remove limits and commitment one by one."})};
}

std::vector<Diagnostic> explain_unbounded(const BlockModel& model, std::span<const double> ray) {
  std::vector<Diagnostic> causes;
  // A column without a cost may be in the ray by chance, so it is named only if no other is.
  for (const bool priced_only : {true, false}) {
    for (const MissingBound& end : model.annotations.missing_bounds) {
      int step = 0;
      const auto grows = [&](int column) {
        return !ray.empty() && ray[column] > 1e-6 && (!priced_only || model.program().columns[column].cost != 0);
      };
      while (step < model.axis().steps() && !grows(end.columns.column(step))) ++step;
      if (step == model.axis().steps()) continue;
      const std::string first = end.columns.stride == 0
                                    ? ""
                                    : fmt::format(" (first at {})", model.axis().zone().display(model.axis().at(step)));
      causes.push_back(locate(
          end.place,
          {"unbounded", fmt::format("Profit grows without end with its {}{}, which has no bound.", end.what, first),
           fmt::format("Set {}, or check the prices.", end.key)}));
    }
    if (!causes.empty()) return causes;
  }
  return {locate({}, {"unbounded", "Profit grows without end.", "Give each size a max and each grid a limit."})};
}

}  // namespace gridwright
