#include "jobs/order.hpp"

#include "api/access.hpp"
#include "core/diagnostics.hpp"
#include "input/design.hpp"
#include "studies/batch/kinds/comparison.hpp"
#include "studies/batch/kinds/foresight.hpp"
#include "studies/batch/kinds/pareto.hpp"
#include "studies/batch/kinds/screening.hpp"
#include "studies/batch/kinds/sensitivity.hpp"
#include "studies/batch/sweep/sweep.hpp"

namespace gridwright {

bool Order::is_study() const {
  return command == "sweep" || command == "sensitivity" || command == "compare" || command == "pareto" ||
         command == "foresight" || command == "lcoe";
}

std::vector<Scenario> Order::load() const {
  std::vector<Scenario> loaded;
  if (command == "lcoe") return loaded;
  for (const std::string& path : scenarios) {
    Scenario scenario = Scenario::load(path, overrides);
    if (design) scenario = scenario.with_sizes(*design);
    if (!sizes.empty()) {
      const Design read = read_design(sizes);
      scenario = scenario.with_sizes({read.begin(), read.end()});
    }
    loaded.push_back(scenario);
  }
  return loaded;
}

Result Order::solve(const Scenario& scenario, const Options& running) const {
  if (command == "simulate") return simulate(scenario, strategy, running);
  if (command == "search") return gridwright::search(scenario, {strategy, search.designs, search.seed}, running);
  if (command == "trade") return gridwright::trade(scenario, trade, running);
  if (command == "plan") return plan(scenario, {state, strategy.window, strategy.commit}, running);
  return optimize(scenario, running);
}

BatchStudyPointer Order::study(const std::vector<Scenario>& loaded) const {
  if (command == "lcoe") return screening_study(scenarios.front(), overrides);
  std::vector<SharedSystem> systems;
  std::transform(loaded.begin(), loaded.end(), std::back_inserter(systems), Access::system);
  if (command == "compare") return comparison_study(systems);
  if (command == "sweep") return sweep_study(systems.front(), sweep);
  if (command == "sensitivity") return sensitivity_study(systems.front(), sensitivity);
  if (command == "pareto") return pareto_study(systems.front(), pareto);
  return foresight_study(systems.front(), foresight);
}

double amount_in(const std::string& text, const Measure& measure) {
  const Quantity quantity = parse_quantity(text);
  if (quantity.number < 0) refuse({}, {"out-of-range", "This may not be negative."});
  return Conversion(quantity.unit, measure, "")(quantity.number);
}

}  // namespace gridwright
