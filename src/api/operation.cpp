#include "gridwright/operation.hpp"

#include <filesystem>

#include "api/access.hpp"
#include "studies/batch/kinds/foresight.hpp"
#include "studies/batch/runner.hpp"
#include "studies/operation/simulate.hpp"
#include "studies/trading/trade.hpp"

namespace gridwright {

Result simulate(const Scenario& scenario, const Strategy& strategy, const Options& options) {
  return Access::result(scenario, simulate(*Access::system(scenario), strategy, options));
}

Result trade(const Scenario& scenario, const TradePlan& plan, const Options& options) {
  return Access::result(scenario, trade(*Access::system(scenario), plan.compare, options));
}

Result search(const Scenario& scenario, const SearchPlan& plan, const Options& options) {
  return Access::result(scenario, search_sizes(*Access::system(scenario), plan, options));
}

Study foresight(const Scenario& scenario, const ForesightPlan& plan, const StudyOptions& options) {
  return Access::study(run_batch(*foresight_study(Access::system(scenario), plan), options));
}

Result plan(const Scenario& scenario, const LivePlan& live, const Options& options) {
  Outcome outcome = plan_ahead(*Access::system(scenario), live, options);
  if (!live.state.empty()) outcome.state_file = std::filesystem::absolute(live.state);
  return Access::result(scenario, std::move(outcome));
}

}  // namespace gridwright
