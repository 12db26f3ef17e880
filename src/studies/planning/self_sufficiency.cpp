#include "studies/planning/self_sufficiency.hpp"

#include <algorithm>
#include <vector>

#include "couplings/limit_rows.hpp"
#include "solve/lp/lp.hpp"

namespace gridwright {
namespace {

/// The lacking energy in each step, with round-off set to zero as it is in the dispatch.
std::vector<double> amounts(const Expression& lack, const BlockModel& model, std::span<const double> values) {
  const TimeAxis& axis = model.axis();
  const Expression demand = model.weighted(EnergyTotal::demand, "");
  const double round_off = 1e-8 * std::max(demand.constant.highest(), 1e-3);
  std::vector<double> found(axis.steps());
  for (int step = 0; step < axis.steps(); ++step)
    found[step] = lack.value(values, step) > round_off ? lack.value(values, step) : 0;
  return found;
}

}  // namespace

double self_sufficient_share(const Limit& limit, const BlockModel& model, std::span<const double> values) {
  const Series lack(amounts(lacking_energy(limit, model), model, values));
  return model.axis().total(lack.map([](double energy) { return energy > 0 ? 0 : 1; })) / model.axis().steps();
}

std::optional<double> most_self_sufficient(const Limit& limit, const BlockModel& model, Control control) {
  Program program = continuous(without_costs(model.program()));
  Builder(program).add_cost(lacking_energy(limit, model));
  const Solution solution = solve_lp(program, control);
  return solution.is_usable() ? std::optional(self_sufficient_share(limit, model, solution.values)) : std::nullopt;
}

}  // namespace gridwright
