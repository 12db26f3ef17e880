#include "solve/lp/lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "solve/highs/highs.hpp"
#include "solve/ipm/staged.hpp"
#include "solve/lp/infeasibility.hpp"
#include "solve/lp/polish.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// Below this the simplex method takes a few milliseconds, and its answer is a vertex.
constexpr int fewest_steps = 200;

/// With many buses or sizes, a day is too much for the simplex method already, unless it has a basis to start from.
bool is_short_but_large(const Program& program, const Control& control) {
  return control.options.solver == Solver::automatic && !control.warm_highs && program.steps >= 24 &&
         program.row_count() >= 5000;
}

/// Replaces what a solver claims of its answer by what the verifier finds. Returns what is wrong, if it is unusable.
std::optional<std::string> judge(const Program& program, Solution& solution) {
  if (solution.values.empty()) return "it found no answer";
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    solution.values[index] = std::clamp(solution.values[index], column.lower, column.upper);
  }
  if (auto violation = verify::violation(program, solution.values)) {
    solution.status = Status::stopped;
    return violation;
  }
  solution.objective = program.objective(solution.values);
  solution.bound = std::min(solution.objective, verify::dual_bound(program, solution.values, solution.duals));
  solution.status = solution.gap() <= linear_gap ? Status::optimal : Status::feasible;
  return std::nullopt;
}

/// The same, with a second chance for an answer that the method has taken for the optimum.
std::optional<std::string> judge_or_polish(const Program& program, StagedOutcome& outcome, const Control& control) {
  const bool has_converged = outcome.solution.is_usable() && outcome.failure.empty();
  std::optional<std::string> flaw = judge(program, outcome.solution);
  if (!flaw || !has_converged) return flaw;
  polish(program, outcome.solution.values, control);
  return judge(program, outcome.solution);
}

/// Tells an unbounded program from an infeasible one, given that its cost could fall for ever.
Solution settle_unbounded(const Program& program, Control& control, std::vector<double> ray = {}) {
  const Solution any = solve_relaxation(without_costs(program), control);
  return any.is_usable() ? Solution{Status::unbounded, std::move(ray)} : Solution{any.status};
}

bool has_costs(const Program& program) {
  return std::any_of(program.columns.begin(), program.columns.end(),
                     [](const Column& column) { return column.cost != 0; });
}

/// The staged solver needs a lower bound on each column, so free ones get far bounds. Absent if there are none.
std::optional<Program> boxed(const Program& program) {
  std::vector<int> free_columns;
  for (int index = 0; index < program.column_count(); ++index) {
    if (std::isinf(program.columns[index].lower)) free_columns.push_back(index);
  }
  if (free_columns.empty()) return std::nullopt;
  double largest = 0;
  const auto note = [&](double side, Tag tag) {
    largest = std::max(largest, std::isinf(side) || tag.is_linking() ? 0 : std::abs(side));
  };
  for (const Row& row : program.rows) note(std::isinf(row.lower) ? row.upper : row.lower, row.tag);
  for (const Column& column : program.columns) note(column.upper, column.tag);
  const double far = 200 * (largest > 0 ? largest : 1);
  Program box = program;
  for (const int index : free_columns) {
    Column& column = box.columns[index];
    column.lower = std::max(column.lower, -far);
    column.upper = std::min(column.upper, far);
  }
  return box;
}

/// Whether the duals of the least violation, found by the staged solver, prove the program infeasible.
bool staged_proves_infeasible(const Program& program, Control& control) {
  const std::optional<Program> box = boxed(program);
  const Program elastic = least_violation(box ? *box : program);
  for (const StepRule pace : {StepRule::conservative, StepRule::aggressive}) {
    const StagedOutcome least = run_staged(elastic, control, pace);
    if (!least.solution.is_usable()) continue;
    if (verify::proves_infeasible(program, least.solution.duals, least.solution.values)) return true;
    if (least.failure.empty()) break;
  }
  return false;
}

/// Tests the suspicions that a program is infeasible and that it is unbounded, each at most once.
class Suspicions {
 public:
  Suspicions(const Program& program, Control& control) : program_(program), control_(control) {}

  /// Absent if it is not confirmed.
  std::optional<Solution> test(Status suspicion) {
    // A run that stalls often suspects the wrong one of the two.
    if (suspicion == Status::unbounded && may_have_ray(program_)) {
      if (std::exchange(has_tested_unbounded_, true)) return std::nullopt;
      std::vector<double> ray = find_ray(program_, control_);
      return ray.empty() ? std::nullopt : std::optional(settle_unbounded(program_, control_, std::move(ray)));
    }
    if (std::exchange(has_tested_infeasible_, true) || !staged_proves_infeasible(program_, control_))
      return std::nullopt;
    return Solution{Status::infeasible};
  }

 private:
  const Program& program_;
  Control& control_;
  bool has_tested_infeasible_ = false;
  bool has_tested_unbounded_ = false;
};

/// Absent if HiGHS has to take over.
std::optional<Solution> try_staged(const Program& program, Control& control) {
  const std::optional<Program> box = boxed(program);
  Suspicions suspicions(program, control);
  std::string failure;
  Solution rough;
  // Sizes that cost nothing grow very large, and a hasty run is slow to follow them.
  const auto paces = control.is_diagnostic ? std::array{StepRule::conservative, StepRule::aggressive}
                                           : std::array{StepRule::aggressive, StepRule::conservative};
  for (const StepRule pace : paces) {
    // The answer is judged by the original, so a bound that it touches does not pass.
    StagedOutcome outcome = run_staged(box ? *box : program, control, pace);
    Solution& solution = outcome.solution;
    if (solution.status == Status::infeasible || solution.status == Status::unbounded) {
      if (std::optional<Solution> verdict = suspicions.test(solution.status)) return verdict;
    }
    if (control.is_diagnostic && !rough.is_usable() && solution.is_usable() &&
        verify::nearly_holds(program, solution.values))
      rough = {Status::feasible, solution.values, solution.duals, program.objective(solution.values)};
    const std::optional<std::string> flaw = judge_or_polish(program, outcome, control);
    if (solution.status == Status::optimal || (control.is_diagnostic && !flaw && !box)) return std::move(solution);
    if (control.should_stop() || (control.is_heuristic && (!flaw || pace == StepRule::conservative)))
      return flaw ? Solution{} : std::move(solution);
    failure = outcome.failure.empty() ? flaw.value_or("its gap did not close") : outcome.failure;
  }
  // HiGHS can take hours to say either of a year.
  for (const Status suspicion : {Status::infeasible, Status::unbounded}) {
    if (std::optional<Solution> verdict = suspicions.test(suspicion)) return verdict;
  }
  if (rough.is_usable()) return rough;
  control.stats.takeover = failure;
  return std::nullopt;
}

bool highs_proves_infeasible(const Program& program, Control& control) {
  const Solution least = run_highs(least_violation(program), control);
  return least.is_usable() && verify::proves_infeasible(program, least.duals, least.values);
}

/// What HiGHS calls "unbounded" may be infeasible, and without costs it can be nothing else.
bool says_infeasible(const Solution& solution, const Program& program) {
  return solution.status == Status::infeasible || (solution.status == Status::unbounded && !has_costs(program));
}

Solution solve_with_highs(const Program& program, Control& control) {
  Solution best;
  std::string flaw;
  int infeasible_verdicts = 0;
  for (const Care care : {Care::usual, Care::careful, Care::interior_point}) {
    Solution solution = run_highs(program, control, {care});
    if (solution.status == Status::unbounded && has_costs(program)) return settle_unbounded(program, control);
    // The simplex method can end without a verdict on an infeasible program, and presolve can give a wrong one.
    infeasible_verdicts += says_infeasible(solution, program) ? 1 : 0;
    if (!solution.is_usable() && !best.is_usable() && !control.should_stop()) {
      if (infeasible_verdicts == 2 || (care == Care::usual && highs_proves_infeasible(program, control)))
        return {Status::infeasible};
    }
    flaw = judge(program, solution).value_or(flaw);
    if (solution.is_usable()) best = std::move(solution);
    if (best.status == Status::optimal || control.should_stop()) return best;
  }
  if (best.is_usable()) return best;
  throw std::runtime_error("HiGHS gave no answer that passes verification: " + flaw +
                           ". Look for very large or very small numbers in the scenario.");
}

Solution solve_linear(const Program& program, Control& control) {
  if (program.columns.empty()) {
    Solution nothing{Status::optimal, {}, std::vector<double>(program.rows.size()), program.offset, program.offset};
    control.stats.method = "highs";
    return verify::violation(program, {}) ? Solution{Status::infeasible} : nothing;
  }
  const bool staged = prefers_staged(program, control.options) || is_short_but_large(program, control);
  if (control.stats.method.empty()) control.stats.method = staged ? "staged" : "highs";
  if (has_impossible_row(program)) return {Status::infeasible};
  if (staged) {
    if (std::optional<Solution> solution = try_staged(program, control)) return std::move(*solution);
  }
  control.stats.method = "highs";
  return solve_with_highs(program, control);
}

/// HiGHS's integers are whole only within a tolerance. Rounding them and solving again gives exact values, and duals.
Solution with_integers_fixed(const Program& program, std::span<const double> values, const Control& control) {
  Program fixed = program;
  for (int index = 0; index < fixed.column_count(); ++index) {
    Column& column = fixed.columns[index];
    if (column.integer) column.lower = column.upper = std::round(values[index]) + 0.0;
  }
  Control finishing = control.finishing("pricing");
  return solve_linear(fixed, finishing);
}

Solution solve_integer(const Program& program, Control& control, std::span<const double> start) {
  control.stats.method = "highs";
  if (control.warm_highs) {
    // In a short window the relaxation is often whole already, and far quicker to solve.
    Solution relaxed = solve_linear(continuous(program), control);
    if (relaxed.status == Status::infeasible ||
        (relaxed.status == Status::optimal && !verify::violation(program, relaxed.values)))
      return relaxed;
  }
  Solution best;
  bool is_suspect = false;
  for (const Care care : {Care::lean, Care::usual, Care::careful, Care::tight}) {
    if (care == Care::lean && program.steps >= fewest_steps) continue;
    if (care == Care::usual && is_suspect) continue;  // it has the same presolve as the run that raised the suspicion
    if (care == Care::tight && (!is_suspect || best.is_usable())) continue;
    Solution found = run_highs(program, control, {care, best.is_usable() ? best.values : start});
    if (found.status == Status::unbounded && has_costs(program)) return settle_unbounded(program, control);
    // This takes a proof for the relaxation, or a second search with other settings that says the same.
    if (says_infeasible(found, program) && !best.is_usable()) {
      if (is_suspect || (!control.warm_highs && is_proven_infeasible(program, control))) return {Status::infeasible};
      is_suspect = true;
    }
    const double bound = std::max(best.bound, found.bound);
    if (found.is_usable()) {
      Solution exact = with_integers_fixed(program, found.values, control);
      if (exact.is_usable() && exact.objective < best.objective) best = std::move(exact);
    }
    best.bound = std::min(bound, best.objective);
    if (best.is_usable())
      best.status = best.gap() <= std::max(control.options.gap, linear_gap) ? Status::optimal : Status::feasible;
    if (best.status == Status::optimal || control.should_stop() || (control.is_heuristic && best.is_usable()))
      return best;
  }
  if (best.is_usable()) return best;
  throw std::runtime_error(
      "HiGHS gave no whole-number answer that passes verification. Look for very large limits or sizes in the "
      "scenario.");
}

}  // namespace

bool prefers_staged(const Program& program, const Options& options) {
  return options.solver == Solver::staged || (options.solver == Solver::automatic && program.steps >= fewest_steps);
}

SharedWarmStart warm_start_for(const Program& program, Control& control) {
  if (!prefers_staged(program, control.options)) return nullptr;
  const std::optional<Program> box = boxed(program);
  return compute_warm_start(box ? *box : program, control);
}

Solution solve_relaxation(const Program& program, Control& control, std::span<const double> start) {
  if (control.should_stop()) return {};
  return program.has_integers() ? solve_integer(program, control, start) : solve_linear(program, control);
}

Solution solve_lp(const Program& program, Control& control) {
  return control.should_stop() ? Solution{} : solve_linear(program, control);
}

bool is_proven_infeasible(const Program& program, Control& control) {
  if (has_impossible_row(program)) return true;
  return prefers_staged(program, control.options) ? staged_proves_infeasible(program, control)
                                                  : highs_proves_infeasible(program, control);
}

Program without_costs(Program program) {
  program.offset = 0;
  for (Column& column : program.columns) column.cost = 0;
  return program;
}

Program continuous(Program program) {
  for (Column& column : program.columns) column.integer = false;
  return program;
}

std::vector<double> find_ray(const Program& program, Control& control) {
  // The directions that no bound stops, cut off at 1.
  Program cone = program;
  cone.offset = 0;
  for (Column& column : cone.columns) {
    column = {std::isinf(column.lower) ? -1.0 : 0.0, std::isinf(column.upper) ? 1.0 : 0.0, column.cost, column.tag};
  }
  for (Row& row : cone.rows) {
    row = {std::isinf(row.lower) ? -infinity : 0, std::isinf(row.upper) ? infinity : 0, row.tag};
  }
  const SolveStats stats = control.stats;
  Solution best = solve_relaxation(cone, control);
  control.stats = stats;
  if (!best.is_usable()) return {};
  double turnover = 0;
  for (int column = 0; column < cone.column_count(); ++column)
    turnover += std::abs(cone.columns[column].cost * best.values[column]);
  return best.objective < -1e-7 * turnover - 1e-12 ? std::move(best.values) : std::vector<double>();
}

}  // namespace gridwright
