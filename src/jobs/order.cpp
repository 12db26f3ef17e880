#include "jobs/order.hpp"

#include "core/diagnostics.hpp"
#include "input/design.hpp"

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

Study Order::study(const std::vector<Scenario>& loaded, const StudyOptions& running) const {
  if (command == "lcoe") return lcoe(scenarios.front(), overrides);
  if (command == "compare") return compare(loaded, running);
  if (command == "sweep") return gridwright::sweep(loaded.front(), sweep, running);
  if (command == "sensitivity") return gridwright::sensitivity(loaded.front(), sensitivity, running);
  if (command == "pareto") return gridwright::pareto(loaded.front(), pareto, running);
  return gridwright::foresight(loaded.front(), foresight, running);
}

double amount_in(const std::string& text, const Measure& measure) {
  const Quantity quantity = parse_quantity(text);
  if (quantity.number < 0) refuse({}, {"out-of-range", "This may not be negative."});
  return Conversion(quantity.unit, measure, "")(quantity.number);
}

}  // namespace gridwright
