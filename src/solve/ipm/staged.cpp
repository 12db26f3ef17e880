#include "solve/ipm/staged.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "core/phases.hpp"
#include "solve/ipm/newton_system.hpp"

namespace gridwright {
namespace {

using namespace staged;

constexpr int most_iterations = 300;
constexpr int most_correctors = 2;
/// More in the primal keeps flows that are free of cost from swamping the pivots at the end. The paces differ, so that
/// the second try does not fail as the first did.
constexpr Regularisation hasty_regularisation{1e-8, 1e-12};
constexpr Regularisation careful_regularisation{1e-10, 1e-10};

/// Any nearer the optimum, a point is too close to its bounds to follow a change of prices by half.
constexpr double warm_start_gap = 0.1;

/// Mehrotra's predictor and corrector, with Gondzio's centring correctors.
class InteriorPoint {
 public:
  InteriorPoint(const StandardForm& form, const Layout& layout, StepRule rule, bool avx2, Control& control)
      : form_(form),
        system_(layout, Numbers(form, layout), avx2),
        control_(control),
        regularisation_(rule == StepRule::aggressive ? hasty_regularisation : careful_regularisation),
        is_hasty_(rule == StepRule::aggressive),
        hasty_steps_(rule == StepRule::aggressive ? most_iterations / 2 : 0) {}

  NewtonSystem& system() { return system_; }

  /// Absent if it paused at that gap.
  std::optional<StagedOutcome> run(double pause_gap = 0) {
    const Phase phase("iterating");
    Stride stride;
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      now_ = system_.advance(stride, regularisation_);
      ++control_.stats.iterations;
      const double gap = now_.products / std::max(form_.money_unit(), std::abs(now_.objective + form_.offset()));
      if (!std::isfinite(now_.products + now_.objective + now_.dual_objective))
        return give_up("its numbers overflowed");
      control_.report(std::min(gap, 1.0));
      if (control_.should_stop()) return stop_early();
      if (std::optional<StagedOutcome> outcome = divergence(iteration)) return outcome;
      if (gap < pause_gap) return std::nullopt;
      const bool overshoots = gap > 1e-3 && gap < 1 && --hasty_steps_ >= 0;
      if (gap <= 1e-3) hasty_steps_ = 0;
      // Overshooting keeps the residuals up, so they say nothing of progress.
      if (stride.floor > 0) milestone_ = infinity;
      if (has_stalled(iteration)) return give_up("it stalled");

      const Reach predicted = system_.solve({});
      system_.accept_trial();
      if (gap < 0.1 * linear_gap && now_.dual < 1e-7 && is_finished(predicted)) return StagedOutcome{std::move(best_)};
      stride = overshoots ? overshooting(correct(predicted, 0.6, 0))
                          : short_of_bounds(correct(predicted, 1, most_correctors), gap);
    }
    return give_up("it ran out of iterations");
  }

 private:
  /// Stopping short of the boundary keeps the point central. Near the end, longer steps converge faster.
  static Stride short_of_bounds(const Reach& reach, double gap) {
    const double fraction = std::clamp(1 - 1e3 * gap, 0.95, 0.999);
    return {fraction / std::max(reach.primal_rate, fraction), fraction / std::max(reach.dual_rate, fraction)};
  }

  /// While the sizes still move, a few hours of the year block each step. Those are held back, and the others go on.
  /// The next direction mends the residuals that this leaves.
  static Stride overshooting(const Reach& reach) {
    constexpr double factor = 8;
    return {std::min(1.0, factor * reach.primal_step()), std::min(1.0, factor * reach.dual_step()), 0.3};
  }

  [[nodiscard]] double mean_product() const { return now_.products / system_.total_weight(); }

  /// Close to the optimum, a whole predictor step lands on the optimal face: every variable that belongs on a bound is
  /// then exactly on it. The iteration goes on until that holds, so that the answer has no dust.
  bool is_finished(const Reach& predicted) {
    const double indecision = system_.indecision();
    const bool lands = indecision < 1e-11;
    const double error = std::max(now_.primal, lands ? 0 : std::min(indecision, 1e-8));
    if (error <= best_error_) {
      best_error_ = error;
      best_ = point(lands ? 1 : predicted.primal_step(), lands ? 1 : predicted.dual_step());
    }
    return error < 1e-10 || mean_product() < 1e-20 || ++last_iterations_ == 12;
  }

  /// On an infeasible program the duals run off, and on an unbounded one the values do.
  std::optional<StagedOutcome> divergence(int iteration) {
    // The regularisation can slow that down to a crawl. A hasty run has a second try behind it, so it may give up
    // sooner.
    const double far = (is_hasty_ && iteration >= 50 ? 1e3 : 1e7) * system_.total_weight();
    if (now_.dual_objective > far + 1e3 * std::abs(now_.objective))
      return StagedOutcome{{Status::infeasible}, "the program seems infeasible"};
    if (now_.objective < -far - 1e3 * std::abs(now_.dual_objective))
      return StagedOutcome{{Status::unbounded}, "the program seems unbounded"};
    return std::nullopt;
  }

  bool has_stalled(int iteration) {
    const double distance = mean_product() + now_.primal + now_.dual;
    if (distance < 0.5 * milestone_) std::tie(milestone_, milestone_iteration_) = std::pair(distance, iteration);
    // Close to the best that a limit can reach, the sizes are large and take many short steps to get there.
    const bool is_on_its_way =
        !is_hasty_ && !control_.is_heuristic && now_.primal > 1e-3 && distance < 1.5 * milestone_;
    return iteration - milestone_iteration_ > (is_on_its_way ? 90 : 30);
  }

  StagedOutcome give_up(std::string failure) {
    if (best_.is_usable()) return {std::move(best_), std::move(failure)};
    return {{now_.primal > now_.dual ? Status::infeasible : Status::unbounded}, std::move(failure)};
  }

  StagedOutcome stop_early() { return {best_.is_usable() ? std::move(best_) : point(0, 0), "it was stopped"}; }

  /// The centre is at most `largest_share` of the mean product.
  Reach correct(const Reach& predicted, double largest_share, int correctors) {
    const double primal = predicted.primal_step();
    const double dual = predicted.dual_step();
    const double left = now_.products + primal * predicted.primal_change + dual * predicted.dual_change +
                        primal * dual * predicted.joint_change;
    const double centre = std::clamp(std::pow(left / now_.products, 3), 1e-6, largest_share) * mean_product();
    Reach reach = system_.solve({Aim::Kind::correct, centre, primal, dual});
    system_.accept_trial();
    for (int corrector = 0; corrector < correctors && std::min(reach.primal_step(), reach.dual_step()) < 0.9;
         ++corrector) {
      const auto further = [](double step) { return std::min(1.0, 1.5 * step + 0.1); };
      const Reach trial =
          system_.solve({Aim::Kind::centre, centre, further(reach.primal_step()), further(reach.dual_step())});
      if (trial.primal_step() + trial.dual_step() < 1.01 * (reach.primal_step() + reach.dual_step())) break;
      system_.accept_trial();
      reach = trial;
    }
    return reach;
  }

  [[nodiscard]] Solution point(double primal_step, double dual_step) const {
    return {Status::feasible, form_.program_values(system_.values(primal_step)),
            form_.program_duals(system_.duals(dual_step))};
  }

  const StandardForm& form_;
  NewtonSystem system_;
  Control& control_;
  Regularisation regularisation_;
  bool is_hasty_;
  int hasty_steps_;  ///< How many more may overshoot.
  Residuals now_;
  Solution best_;
  double best_error_ = infinity;
  int last_iterations_ = 0;
  double milestone_ = infinity;
  int milestone_iteration_ = 0;
};

bool has_free_column(const Program& program) {
  return std::any_of(program.columns.begin(), program.columns.end(),
                     [](const Column& column) { return std::isinf(column.lower); });
}

}  // namespace

StagedOutcome run_staged(const Program& program, Control& control, StepRule rule, bool portable) {
  const Phase phase("preparing");
  if (has_free_column(program)) return {{}, "a column has no lower bound"};
  const Presolve presolve(program);
  if (presolve.is_contradictory()) return {{Status::infeasible}, "the program seems infeasible"};
  const StandardForm form(program, presolve);
  if (form.variables.empty()) {
    return {{Status::optimal, form.program_values({}), form.program_duals(std::vector<double>(form.equations.size()))}};
  }
  const bool has_warm_start =
      rule == StepRule::aggressive && control.warm_start && control.warm_start->shape == form.shape();
  const Layout own = has_warm_start ? Layout() : lay_out(form);
  const Layout& layout = has_warm_start ? control.warm_start->layout : own;
  if (layout.pack_count() == 0) return {{}, "too much ties the steps together"};
  InteriorPoint method(form, layout, rule, has_avx2() && !portable, control);
  if (has_warm_start) method.system().start_from(control.warm_start->iterate);
  return *method.run();
}

SharedWarmStart compute_warm_start(const Program& program, Control& control) {
  if (has_free_column(program)) return nullptr;
  const Presolve presolve(program);
  if (presolve.is_contradictory()) return nullptr;
  const StandardForm form(program, presolve);
  if (form.variables.empty()) return nullptr;
  auto warm_start = std::make_shared<WarmStart>(WarmStart{form.shape(), lay_out(form)});
  if (warm_start->layout.pack_count() == 0) return nullptr;
  InteriorPoint method(form, warm_start->layout, StepRule::aggressive, has_avx2(), control);
  if (method.run(warm_start_gap)) return nullptr;
  warm_start->iterate = method.system().iterate();
  return warm_start;
}

}  // namespace gridwright
