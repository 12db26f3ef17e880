#include "solve/lp/backend.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/ipm/staged.hpp"
#include "solve/lp/infeasibility.hpp"
#include "solve/lp/lp.hpp"
#include "solve/lp/polish.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

/// As `certify`, but a converged solution that fails is polished and checked again.
std::optional<std::string> certify_or_polish(const Program& program, StagedOutcome& outcome, const Control& control) {
  const bool has_converged = outcome.solution.is_usable() && outcome.failure.empty();
  std::optional<std::string> flaw = certify(program, outcome.solution);
  if (!flaw || !has_converged) return flaw;
  polish(program, outcome.solution.values, control);
  return certify(program, outcome.solution);
}

/// How far from 0 the artificial bounds of free columns lie.
struct BoxSizes {
  double narrow = 0;
  double wide = 0;  ///< It is larger only if some limit is far beyond every demand.
};

/// Such a limit usually stands for "unlimited", and a box of its size would cost the flows their digits.
BoxSizes box_sizes(const Program& program) {
  double demand = 0;
  double largest = 0;
  const auto note = [](double& most, double side, Tag tag) {
    most = std::max(most, std::isinf(side) || tag.is_linking() ? 0 : std::abs(side));
  };
  for (const Row& row : program.rows)
    note(row.lower == row.upper ? demand : largest, std::isinf(row.lower) ? row.upper : row.lower, row.tag);
  for (const Column& column : program.columns) note(largest, column.upper, column.tag);
  const double wide = 200 * (demand + largest > 0 ? std::max(demand, largest) : 1);
  return {demand > 0 ? std::min(wide, 200 * 50 * demand) : wide, wide};
}

/// The staged solver needs a lower bound on each column, so free columns get distant bounds. Absent if none is free.
std::optional<Program> boxed(const Program& program, double BoxSizes::*size) {
  const auto is_free = [](const Column& column) { return std::isinf(column.lower); };
  if (std::none_of(program.columns.begin(), program.columns.end(), is_free)) return std::nullopt;
  const double far = box_sizes(program).*size;
  Program box = program;
  for (Column& column : box.columns) {
    if (!is_free(column)) continue;
    column.lower = -far;
    column.upper = std::min(column.upper, far);
  }
  return box;
}

/// A run that diverges or stalls only suggests that the program is infeasible or unbounded. This class tests each of
/// the two with an LP of its own, at most once.
class DivergenceCheck {
 public:
  DivergenceCheck(const Program& program, Control& control)
      : program_(program),
        control_(control),
        has_infeasible_part_(std::exchange(control.has_infeasible_part, nullptr)) {}

  /// Absent if the test confirms nothing.
  std::optional<Solution> confirm(Status suspected) {
    // A stalled run often suspects the wrong one of the two, so a program that cannot have a ray is tested for the
    // other.
    if (suspected == Status::unbounded && may_have_ray(program_)) {
      if (std::exchange(has_tested_unbounded_, true)) return std::nullopt;
      std::vector<double> ray = find_ray(program_, control_);
      if (ray.empty()) return std::nullopt;
      return unbounded_if_feasible(solve_lp(without_costs(program_), control_), std::move(ray));
    }
    if (std::exchange(has_tested_infeasible_, true)) return std::nullopt;
    const bool is_proven =
        (has_infeasible_part_ && has_infeasible_part_()) || staged_backend().proves_infeasible(program_, control_);
    return is_proven ? std::optional(Solution{Status::infeasible}) : std::nullopt;
  }

 private:
  const Program& program_;
  Control& control_;
  std::function<bool()> has_infeasible_part_;
  bool has_tested_infeasible_ = false;
  bool has_tested_unbounded_ = false;
};

class StagedBackend : public LpBackend {
 public:
  [[nodiscard]] LpAttempt solve(const Program& program, Control& control) const override {
    std::optional<Program> box = boxed(program, &BoxSizes::narrow);
    DivergenceCheck divergence(program, control);
    std::string failure;
    Solution approximate;
    // In a diagnosis the sizes cost nothing and grow very large, and aggressive steps are slow to follow them.
    auto rules = control.is_diagnostic ? std::vector{StepRule::conservative, StepRule::aggressive}
                                       : std::vector{StepRule::aggressive, StepRule::conservative};
    const std::size_t narrow_runs = rules.size();
    if (const BoxSizes sizes = box ? box_sizes(program) : BoxSizes(); sizes.wide > sizes.narrow)
      rules.push_back(rules.front());
    for (std::size_t run = 0; run < rules.size(); ++run) {
      const StepRule rule = rules[run];
      if (run == narrow_runs) box = boxed(program, &BoxSizes::wide);
      // The solution is verified against the original program, so it fails if it rests on an artificial bound.
      // A bound for the boxed program need not hold for the original, so that has no cutoff.
      const double cutoff = std::exchange(control.cutoff, box ? infinity : control.cutoff);
      StagedOutcome outcome = run_staged(box ? *box : program, control, rule);
      control.cutoff = infinity;  // nor have the programs that test a divergence
      Solution& solution = outcome.solution;
      if (solution.bound >= cutoff) return {std::move(solution)};
      if (solution.status == Status::infeasible || solution.status == Status::unbounded) {
        if (std::optional<Solution> verdict = divergence.confirm(solution.status)) return {std::move(verdict)};
      }
      if (control.is_diagnostic && !approximate.is_usable() && solution.is_usable() &&
          verify::nearly_holds(program, solution.values))
        approximate = {Status::feasible, solution.values, solution.duals, program.objective(solution.values)};
      const std::optional<std::string> flaw = certify_or_polish(program, outcome, control);
      if (solution.status == Status::optimal || (control.is_diagnostic && !flaw && !box)) return {std::move(solution)};
      if (control.should_stop() || (control.is_heuristic && (!flaw || rule == StepRule::conservative)))
        return {flaw ? Solution{} : std::move(solution)};
      failure = outcome.failure.empty() ? flaw.value_or("its gap did not close") : outcome.failure;
    }
    // Both are tested before giving up, because HiGHS can take hours to find a year infeasible or unbounded.
    for (const Status suspected : {Status::infeasible, Status::unbounded}) {
      if (std::optional<Solution> verdict = divergence.confirm(suspected)) return {std::move(verdict)};
    }
    if (approximate.is_usable()) return {std::move(approximate)};
    return {std::nullopt, failure};
  }

  [[nodiscard]] bool proves_infeasible(const Program& program, Control& control) const override {
    const std::optional<Program> box = boxed(program, &BoxSizes::wide);
    const Program elastic = least_violation(box ? *box : program);
    for (const StepRule rule : {StepRule::conservative, StepRule::aggressive}) {
      const StagedOutcome least = run_staged(elastic, control, rule);
      if (!least.solution.is_usable()) continue;
      if (verify::proves_infeasible(program, least.solution.duals, least.solution.values)) return true;
      if (least.failure.empty()) break;
    }
    return false;
  }
};

}  // namespace

const LpBackend& staged_backend() {
  static const StagedBackend backend{};
  return backend;
}

SharedWarmStart warm_start_for(const Program& program, Control& control) {
  if (!prefers_staged(program, control.options)) return nullptr;
  const std::optional<Program> box = boxed(program, &BoxSizes::narrow);
  return compute_warm_start(box ? *box : program, control);
}

}  // namespace gridwright
