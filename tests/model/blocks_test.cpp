#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <utility>

#include "input/system.hpp"
#include "model/block_results.hpp"
#include "results/accounting.hpp"
#include "solve/solve.hpp"
#include "studies/formulation.hpp"
#include "studies/limit_results.hpp"
#include "support/helpers.hpp"
#include "support/random_scenario.hpp"

namespace gridwright::test {
namespace {

using ::testing::ThrowsMessage;

/// A plant that costs 1 for each kW and hour, beside a grid.
System plant_and_grid(const std::string& load, double price, const std::string& size = "",
                      const std::string& rest = "") {
  return parse_system(on_one_bus({fmt::format("load: {{type: demand, bus: power, power: {}}}", load),
                                  "plant: {type: source, bus: power, size: {opex: 8760" + size + "}}",
                                  fmt::format("utility: {{type: grid, bus: power, import: {{price: {}}}}}", price)},
                                 rest),
                      "scenario");
}

Model two_blocks(const System& first, double first_weight, const System& second, double second_weight) {
  Model model = plan_capacity(first);
  add_operation(model, first, {.slice = TimeSlice(first.axis), .weight = first_weight});
  add_operation(model, second, {.slice = TimeSlice(second.axis), .weight = second_weight});
  minimise_total_cost(model);
  return model;
}

Solution solved(const Model& model, Solver solver = Solver::automatic) {
  Options options;
  options.solver = solver;
  options.gap = 0;
  Control control(options);
  return solve(model.program(), control);
}

std::vector<double> values_of(const Series& series, int steps) {
  std::vector<double> values(steps);
  for (int step = 0; step < steps; ++step) values[step] = series[step];
  return values;
}

// A kW costs 0.75 x 2 h + 0.25 x 3 h = 2.25. The sixth kW saves 0.75 x 1.6 + 0.25 x 3 x 2 = 2.7, and the seventh saves
// 0.75 x 1.6 + 0.25 x 2 = 1.7. So 6 kW are built, and the cost is 6 x 2.25 + 0.75 x 4 x 1.6 + 0.25 x 2 x 2 = 19.3.
// The first block alone would build 4 kW.
TEST(OperatingBlocks, ShareOneSize) {
  const System mild = plant_and_grid("[4, 10]", 1.6);
  const System cold = plant_and_grid("[6, 6, 8]", 2);
  const Model model = two_blocks(mild, 0.75, cold, 0.25);
  for (const Solver solver : {Solver::highs, Solver::staged}) {
    const Solution solution = solved(model, solver);
    ASSERT_EQ(solution.status, Status::optimal);
    EXPECT_NEAR(solution.objective, 19.3, 1e-6);

    Outcome first{.dispatch = read_dispatch(model.block(0), solution.values, solution.duals)};
    Outcome second{.dispatch = read_dispatch(model.block(1), solution.values, solution.duals)};
    EXPECT_NEAR(first.dispatch.size("plant"), 6, 1e-5);
    EXPECT_NEAR(second.dispatch.size("plant"), 6, 1e-5);
    EXPECT_THAT(values_of(first.dispatch.series("utility", "import"), 2), near({0, 4}, 1e-5));
    EXPECT_THAT(values_of(second.dispatch.series("utility", "import"), 3), near({0, 0, 2}, 1e-5));
    EXPECT_NEAR(first.dispatch.series("power", "price")[1], 1.6, 1e-5);
    EXPECT_NEAR(second.dispatch.series("power", "price")[2], 2, 1e-5);

    account(mild, first);
    account(cold, second);
    EXPECT_NEAR(first.objective, 6 * 2 + 4 * 1.6, 1e-4);
    EXPECT_NEAR(second.objective, 6 * 3 + 2 * 2, 1e-4);
  }
}

// With at most 5 kW, one more would save 2.7 - 2.25 = 0.45 in 2.25 hours, which is 1752 a year.
TEST(OperatingBlocks, ShareTheShadowPriceOfASize) {
  const System mild = plant_and_grid("[4, 10]", 1.6, ", max: 5");
  const System cold = plant_and_grid("[6, 6, 8]", 2, ", max: 5");
  const Model model = two_blocks(mild, 0.75, cold, 0.25);
  const Solution solution = solved(model);
  ReducedCosts reduced_costs(model.program(), solution.duals);
  const std::vector<LimitState> limits =
      read_limits(model.block(1), model.years(), solution.values, solution.duals, reduced_costs);
  ASSERT_EQ(limits.size(), 1);
  EXPECT_NEAR(limits.front().shadow_price, 1752, 1e-3);
}

// The first block may import 2 of its 14 kWh, so 8 kW are built. One kWh more would spare the eighth kW, which costs
// 2.25 and saves 0.75 x 1.6 + 0.25 x 2 = 1.7. So the whole share is worth 14 x 0.55 in the block's 0.75 x 2 hours.
TEST(OperatingBlocks, KeepTheShadowPriceOfTheirOwnLimit) {
  const System mild = plant_and_grid("[4, 10]", 1.6, "", fmt::format("limits: {{min_autonomy: {}}}", 12.0 / 14));
  const System cold = plant_and_grid("[6, 6, 9]", 2);
  const Model model = two_blocks(mild, 0.75, cold, 0.25);
  const LimitState limit = read_limit(mild.limits.front(), model.block(0), solved(model));
  EXPECT_TRUE(limit.binds);
  EXPECT_NEAR(limit.shadow_price, 14 * 0.55 * 8760 / 1.5, 1e-2);
}

// If only the imports count, the plant is free and covers all. If they count a tenth, no kW is worth its cost of 2.
TEST(OperatingBlocks, LeaveTheObjectiveToTheStudy) {
  const System system = plant_and_grid("[4, 10]", 1.6, ", max: 20");
  Model model = formulate(system);
  model.set_objective([](const CostTerm& term) { return term.category == Cost::imports ? 1 : 0; });
  EXPECT_NEAR(solved(model).objective, 0, 1e-6);
  model.set_objective([&](const CostTerm& term) { return term.block != nullptr ? 0.1 : model.years(); });
  EXPECT_NEAR(solved(model).objective, 0.1 * 14 * 1.6, 1e-6);
}

TEST(OperatingBlocks, OfEqualDataCostWhatOneDoes) {
  int compared = 0;
  for (int seed = 1; seed <= seed_count(30); ++seed) {
    const System system = parse_system(random_scenario(seed, {.most_steps = 12, .wild_scales = false}), "scenario");
    const Solution one = solved(formulate(system));
    const Solution two = solved(two_blocks(system, 0.3, system, 0.7));
    ASSERT_EQ(two.status, one.status) << "seed " << seed;
    if (!one.is_usable()) continue;
    EXPECT_NEAR(two.objective, one.objective, 1e-5 * (1 + std::abs(one.objective))) << "seed " << seed;
    ++compared;
  }
  EXPECT_GT(compared, 10);
}

TEST(CostTerms, AgreeWithTheBillInEachCategory) {
  std::vector<System> systems;
  for (const std::string name : {"sizes", "plant", "demand", "tariff", "community", "market"})
    systems.push_back(load_system(GRIDWRIGHT_TESTS "/programs/" + name + "/scenario.yaml"));
  for (int seed = 1; seed <= seed_count(30); ++seed)
    systems.push_back(parse_system(random_scenario(seed, {.most_steps = 12, .wild_scales = false}), "scenario"));
  CostParts turnover{};
  for (const System& system : systems) {
    Model model = formulate(system);
    Solution solution = solved(model);
    if (!solution.is_usable()) continue;
    // Bands of usage hours need a second solve before their cost terms are the bill.
    const Dispatch first = read_dispatch(model.block(), solution.values);
    model = formulate(system, Boundary{.underestimated = &first});
    solution = solved(model);
    std::map<std::string, CostParts> declared;
    for (const std::vector<CostTerm>* terms : {&model.capacity_plan().costs(), &std::as_const(model).block().costs}) {
      for (const CostTerm& term : *terms) {
        declared[term.owner].at(static_cast<std::size_t>(term.category.value_or(Cost(cost_names.size())))) +=
            (term.block != nullptr ? 1 : model.years()) *
            term.amount.sum(solution.values, term.is_per_step ? term.block->axis().steps() : 1);
      }
    }
    const Dispatch dispatch = read_dispatch(model.block(), solution.values);
    for (const Accounts& bill : keep_accounts(system, model.block().block, dispatch)) {
      for (std::size_t category = 0; category < cost_names.size(); ++category) {
        EXPECT_NEAR(declared[bill.name][category], bill.costs[category], 1e-5 * (1 + std::abs(bill.costs[category])))
            << bill.name << " " << cost_names[category];
        turnover[category] += std::abs(bill.costs[category]);
      }
    }
  }
  EXPECT_GE(std::count_if(turnover.begin(), turnover.end(), [](double amount) { return amount > 0; }), 10);
}

TEST(Results, RefuseAnUnknownName) {
  const System system = plant_and_grid("[4, 10]", 1.6);
  const Model model = formulate(system);
  Outcome outcome{.dispatch = read_dispatch(model.block(), solved(model).values)};
  account(system, outcome);
  const auto names = [](const std::string& name) { return ThrowsMessage<std::logic_error>(HasSubstr(name)); };
  EXPECT_THAT([&] { return outcome.dispatch.series("plant", "ouptut"); }, names("plant.ouptut"));
  EXPECT_THAT([&] { return outcome.dispatch.size("utility"); }, names("utility"));
  EXPECT_THAT([&] { return value_of(outcome.indicators, "autonomie"); }, names("autonomie"));
  EXPECT_THAT([&] { return model.block().flows.at("load", "serve"); }, names("load.serve"));
  EXPECT_THAT([&] { return model.capacity_plan().at("plant", "power"); }, names("plant.power"));
}

}  // namespace
}  // namespace gridwright::test
