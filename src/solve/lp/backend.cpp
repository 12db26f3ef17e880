#include "solve/lp/backend.hpp"

#include <algorithm>
#include <utility>

#include "core/threads.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {

std::optional<std::string> certify(const Program& program, Solution& solution) {
  if (solution.values.empty()) return "it found no answer";
  parallel_ranges(program.column_count(), [&](int first, int end) {
    for (int index = first; index < end; ++index)
      solution.values[index] =
          std::clamp(solution.values[index], program.columns[index].lower, program.columns[index].upper);
  });
  if (auto violation = verify::violation(program, solution.values)) {
    solution.status = Status::stopped;
    return violation;
  }
  solution.objective = program.objective(solution.values);
  solution.bound = std::min(solution.objective, verify::dual_bound(program, solution.values, solution.duals));
  solution.status = solution.gap() <= linear_gap ? Status::optimal : Status::feasible;
  return std::nullopt;
}

Solution unbounded_if_feasible(const Solution& without_costs, std::vector<double> ray) {
  return without_costs.is_usable() ? Solution{Status::unbounded, std::move(ray)} : Solution{without_costs.status};
}

}  // namespace gridwright
