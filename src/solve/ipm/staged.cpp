#include "solve/ipm/staged.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "core/memory.hpp"
#include "core/phases.hpp"
#include "core/threads.hpp"
#include "solve/ipm/newton_system.hpp"
#include "solve/ipm/step_control.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

using namespace staged;

constexpr int most_iterations = 300;
constexpr int most_correctors = 2;
constexpr int most_last_iterations = 12;
/// The larger primal term keeps columns without a cost from swamping the pivots near the optimum. The two step rules
/// have different values, so that the second run does not fail as the first did.
constexpr Regularisation aggressive_regularisation{1e-8, 1e-12};
constexpr Regularisation conservative_regularisation{1e-10, 1e-10};
constexpr StartingPoint aggressive_start{3, 10};
constexpr StartingPoint conservative_start{10, 100};

/// A point nearer the optimum is too close to its bounds to be a good start when prices change by half.
constexpr double warm_start_gap = 0.1;

PackedForm pack_and_release(StandardForm& form, const Layout& layout) {
  PackedForm packed(form, layout);
  form.release_coefficients();
  require_memory(NewtonSystem::bytes_for(layout));
  return packed;
}

/// Mehrotra's predictor and corrector, with Gondzio's centring correctors.
class InteriorPoint {
 public:
  /// It releases the form's coefficients once it has packed them.
  InteriorPoint(StandardForm& form, const Layout& layout, StepRule rule, bool avx2, Control& control)
      : form_(form),
        system_(layout, pack_and_release(form, layout), avx2),
        control_(control),
        is_aggressive_(rule == StepRule::aggressive),
        regularisation_(is_aggressive_ ? aggressive_regularisation : conservative_regularisation) {
    system_.start(is_aggressive_ ? aggressive_start : conservative_start);
  }

  NewtonSystem& system() { return system_; }

  /// Returns nothing if it paused because the gap fell below `pause_gap`.
  std::optional<StagedOutcome> run(double pause_gap = 0) {
    const Phase phase("iterating");
    if (control_.should_stop()) return StagedOutcome{{}, "it was stopped"};
    residuals_ = system_.advance({}, regularisation_);
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
      ++control_.stats.iterations;
      control_.stats.work += form_.work_per_iteration();
      const double gap =
          residuals_.complementarity / std::max(form_.money_unit(), std::abs(residuals_.objective + form_.offset()));
      if (!std::isfinite(residuals_.complementarity + residuals_.objective + residuals_.dual_objective))
        return give_up("its numbers overflowed");
      control_.report(std::min(gap, 1.0));
      if (control_.should_stop()) return stop_early();
      if (std::optional<StagedOutcome> outcome = divergence(iteration)) return outcome;
      if (gap < pause_gap) return std::nullopt;
      if (std::optional<StagedOutcome> outcome = cut_off()) return outcome;
      if (is_aggressive_ && full_steps_.go_on(gap, residuals_)) {
        take_full_step(gap);
        continue;
      }
      if (has_stalled()) return give_up("it stalled");
      const RatioTest predicted = system_.solve({});
      if (gap < 0.1 * linear_gap && is_finished(predicted)) return StagedOutcome{in_program(std::move(best_))};
      residuals_ = system_.advance(short_of_bounds(correct(predicted), gap), regularisation_);
    }
    return give_up("it ran out of iterations");
  }

 private:
  /// Stopping short of the boundary keeps the point central. Near the end, longer steps converge faster.
  static StepLengths short_of_bounds(const RatioTest& ratios, double gap) {
    const double fraction = std::clamp(1 - 1e3 * gap, 0.95, 0.999);
    return {fraction / std::max(ratios.primal_rate, fraction), fraction / std::max(ratios.dual_rate, fraction)};
  }

  void take_full_step(double gap) {
    const FullStep step =
        system_.take_full_step(full_steps_.sigma(gap) * mean_complementarity(), FullSteps::floor, regularisation_);
    full_steps_.learn(step.predicted, residuals_.complementarity);
    residuals_ = step.residuals;
  }

  [[nodiscard]] double mean_complementarity() const { return residuals_.complementarity / system_.total_weight(); }

  /// Close to the optimum, a full predictor step lands on the optimal face: every variable that belongs on a bound is
  /// then exactly on it. The iteration goes on until that holds, so that the solution has no tiny values in place of
  /// zeros.
  bool is_finished(const RatioTest& predicted) {
    if (residuals_.dual >= 1e-7) return best_.is_usable() && ++last_iterations_ >= most_last_iterations;
    const double distance_from_face = system_.distance_from_face();
    const bool lands = distance_from_face < 1e-11;
    const double error = std::max(residuals_.primal, lands ? 0 : std::min(distance_from_face, 1e-8));
    if (error <= best_error_) {
      best_error_ = error;
      best_ = point(lands ? 1 : predicted.primal_step(), lands ? 1 : predicted.dual_step());
    }
    return error < 1e-10 || mean_complementarity() < 1e-20 || ++last_iterations_ >= most_last_iterations;
  }

  /// The duals diverge if the program is infeasible, and the primal values if it is unbounded.
  std::optional<StagedOutcome> divergence(int iteration) {
    // The regularisation can make divergence very slow. An aggressive run may give up sooner, because a conservative
    // one follows it.
    const double far = (is_aggressive_ && iteration >= 50 ? 1e3 : 1e7) * system_.total_weight();
    if (residuals_.dual_objective > far + 1e3 * std::abs(residuals_.objective))
      return StagedOutcome{{Status::infeasible}, "the program seems infeasible"};
    if (residuals_.objective < -far - 1e3 * std::abs(residuals_.dual_objective))
      return StagedOutcome{{Status::unbounded}, "the program seems unbounded"};
    return std::nullopt;
  }

  /// Ends the run if the verifier finds that the duals already prove a bound above the cutoff.
  std::optional<StagedOutcome> cut_off() {
    constexpr int most_checks = 3;
    if (residuals_.dual > 1e-8 ||
        (residuals_.dual_objective + form_.offset()) / form_.money_unit() <= control_.cutoff ||
        ++cutoff_checks_ > most_checks)
      return std::nullopt;
    const Solution now = in_program(point(0, 0));
    const double bound = verify::dual_bound(form_.program(), now.values, now.duals);
    if (bound < control_.cutoff) return std::nullopt;
    return StagedOutcome{{.bound = bound}, "it was cut off"};
  }

  /// Full steps leave residuals on purpose, so only ordinary ones are watched.
  bool has_stalled() {
    const double distance = mean_complementarity() + residuals_.primal + residuals_.dual;
    const int waited = watch_.iterations_since(distance);
    // In a barely feasible program the linking variables have to grow large, which takes many short steps.
    const bool is_progressing =
        !is_aggressive_ && !control_.is_heuristic && residuals_.primal > 1e-3 && distance < 1.5 * watch_.milestone();
    // At so small a complementarity, further directions are only round-off.
    return waited > (is_progressing ? 90 : 30) || mean_complementarity() < 1e-24;
  }

  StagedOutcome give_up(std::string failure) {
    if (best_.is_usable()) return {in_program(std::move(best_)), std::move(failure)};
    return {{residuals_.primal > residuals_.dual ? Status::infeasible : Status::unbounded}, std::move(failure)};
  }

  StagedOutcome stop_early() {
    return {in_program(best_.is_usable() ? std::move(best_) : point(0, 0)), "it was stopped"};
  }

  /// Solves for the corrector, and then for centring correctors.
  RatioTest correct(const RatioTest& predicted) {
    const double primal = predicted.primal_step();
    const double dual = predicted.dual_step();
    const double centre =
        std::clamp(centring_parameter(predicted, primal, dual, residuals_.complementarity), 1e-6, 1.0) *
        mean_complementarity();
    RatioTest ratios = system_.solve({CentringTarget::Kind::corrector, centre, primal, dual});
    for (int corrector = 0; corrector < most_correctors && std::min(ratios.primal_step(), ratios.dual_step()) < 0.9;
         ++corrector) {
      const auto further = [](double step) { return std::min(1.0, 1.5 * step + 0.1); };
      const RatioTest trial = system_.solve(
          {CentringTarget::Kind::centring, centre, further(ratios.primal_step()), further(ratios.dual_step())});
      if (trial.primal_step() + trial.dual_step() < 1.01 * (ratios.primal_step() + ratios.dual_step())) break;
      system_.accept_centring();
      ratios = trial;
    }
    return ratios;
  }

  /// The point after these steps along the direction, in the standard form.
  [[nodiscard]] Solution point(double primal_step, double dual_step) const {
    return {Status::feasible, system_.values(primal_step), system_.duals(dual_step)};
  }

  [[nodiscard]] Solution in_program(Solution solution) const {
    side_by_side(
        solution.values.size(), [&] { solution.values = form_.program_values(solution.values); },
        [&] { solution.duals = form_.program_duals(solution.duals); });
    return solution;
  }

  const StandardForm& form_;
  NewtonSystem system_;
  Control& control_;
  bool is_aggressive_;
  Regularisation regularisation_;
  FullSteps full_steps_;
  HalvingWatch watch_;
  Residuals residuals_;
  Solution best_;  ///< In the standard form.
  double best_error_ = infinity;
  int last_iterations_ = 0;
  int cutoff_checks_ = 0;
};

bool has_free_column(const Program& program) {
  return std::any_of(program.columns.begin(), program.columns.end(),
                     [](const Column& column) { return std::isinf(column.lower); });
}

SharedWarmStart known_start(std::uint64_t shape, const Control& control) {
  if (control.warm_start && control.warm_start->shape == shape) return control.warm_start;
  if (control.recent_starts == nullptr) return nullptr;
  const auto found = std::find_if(control.recent_starts->begin(), control.recent_starts->end(),
                                  [&](const SharedWarmStart& start) { return start->shape == shape; });
  return found != control.recent_starts->end() ? *found : nullptr;
}

const Reductions* known_reductions(const Program& program, const Control& control) {
  if (control.recent_starts == nullptr || control.recent_starts->empty()) return nullptr;
  const std::uint64_t pattern = fixed_pattern(program);
  const auto found =
      std::find_if(control.recent_starts->begin(), control.recent_starts->end(),
                   [&](const SharedWarmStart& start) { return start->reductions.fixed_before == pattern; });
  return found != control.recent_starts->end() ? &(*found)->reductions : nullptr;
}

void remember(WarmStart start, std::vector<SharedWarmStart>& recent) {
  constexpr std::size_t most_kept = 4;
  if (recent.size() == most_kept) recent.erase(recent.begin());
  recent.push_back(std::make_shared<WarmStart>(std::move(start)));
}

}  // namespace

StagedOutcome run_staged(const Program& program, Control& control, StepRule rule, bool portable) {
  const Phase phase("preparing");
  if (has_free_column(program)) return {{}, "a column has no lower bound"};
  const Presolve presolve(program, rule == StepRule::aggressive ? known_reductions(program, control) : nullptr);
  if (presolve.is_contradictory()) return {{Status::infeasible}, "the program seems infeasible"};
  // On a large program, each of these preparations can take a good part of a second.
  if (control.should_stop()) return {{}, "it was stopped"};
  StandardForm form(program, presolve);
  if (control.should_stop()) return {{}, "it was stopped"};
  if (form.variables.empty()) {
    return {{Status::optimal, form.program_values({}), form.program_duals(std::vector<double>(form.equations.size()))}};
  }
  const bool may_start_warm = rule == StepRule::aggressive && (control.warm_start || control.recent_starts != nullptr);
  const std::uint64_t shape = may_start_warm ? form.shape() : 0;
  const SharedWarmStart start = may_start_warm ? known_start(shape, control) : nullptr;
  const Layout own = start ? Layout() : lay_out(form);
  const Layout& layout = start ? start->layout : own;
  if (layout.pack_count() == 0) return {{}, "too much ties the steps together"};
  if (control.should_stop()) return {{}, "it was stopped"};
  InteriorPoint method(form, layout, rule, has_avx2() && !portable, control);
  if (start) {
    method.system().start_from(start->iterate);
  } else if (may_start_warm && control.recent_starts != nullptr) {
    if (std::optional<StagedOutcome> outcome = method.run(warm_start_gap)) return std::move(*outcome);
    remember({shape, own, method.system().iterate(), presolve.reductions()}, *control.recent_starts);
  }
  return *method.run();
}

SharedWarmStart compute_warm_start(const Program& program, Control& control) {
  if (has_free_column(program)) return nullptr;
  const Presolve presolve(program);
  if (presolve.is_contradictory()) return nullptr;
  StandardForm form(program, presolve);
  if (form.variables.empty()) return nullptr;
  auto warm_start = std::make_shared<WarmStart>(WarmStart{form.shape(), lay_out(form)});
  if (warm_start->layout.pack_count() == 0) return nullptr;
  InteriorPoint method(form, warm_start->layout, StepRule::aggressive, has_avx2(), control);
  if (method.run(warm_start_gap)) return nullptr;
  warm_start->iterate = method.system().iterate();
  return warm_start;
}

}  // namespace gridwright
