#include "solve/lp/backend.hpp"

#include <utility>

#include "solve/highs/highs.hpp"
#include "solve/lp/infeasibility.hpp"
#include "solve/lp/lp.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {
namespace {

class HighsBackend : public LpBackend {
 public:
  [[nodiscard]] LpAttempt solve(const Program& program, Control& control) const override {
    Solution best;
    std::string flaw;
    int infeasible_verdicts = 0;
    for (const HighsSettings settings :
         {HighsSettings::standard, HighsSettings::tight_without_presolve, HighsSettings::interior_point}) {
      Solution solution = run_highs(program, control, {settings});
      if (solution.status == Status::unbounded)
        return {unbounded_if_feasible(solve_lp(without_costs(program), control))};
      // The simplex method can end without a verdict on an infeasible program, and presolve can give a wrong one.
      infeasible_verdicts += solution.status == Status::infeasible ? 1 : 0;
      if (!solution.is_usable() && !best.is_usable() && !control.should_stop()) {
        if (infeasible_verdicts == 2 || (settings == HighsSettings::standard && proves_infeasible(program, control)))
          return {Solution{Status::infeasible}};
      }
      flaw = certify(program, solution).value_or(flaw);
      if (solution.is_usable()) best = std::move(solution);
      if (best.status == Status::optimal || control.should_stop()) return {std::move(best)};
    }
    if (best.is_usable()) return {std::move(best)};
    return {std::nullopt, flaw};
  }

  [[nodiscard]] bool proves_infeasible(const Program& program, Control& control) const override {
    const Solution least = run_highs(least_violation(program), control);
    return least.is_usable() && verify::proves_infeasible(program, least.duals, least.values);
  }
};

}  // namespace

const LpBackend& highs_backend() {
  static const HighsBackend backend{};
  return backend;
}

}  // namespace gridwright
