#include <algorithm>

#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

int steps_both_ways(const Result& result, const std::string& one, const std::string& other) {
  const auto dispatch = result.dispatch();
  int count = 0;
  for (std::size_t step = 0; step < dispatch.at(one).size(); ++step)
    count += dispatch.at(one)[step] > 0 && dispatch.at(other)[step] > 0 ? 1 : 0;
  return count;
}

TEST(Exclusivity, AFullBatteryDoesNotBurnEnergyAtANegativePrice) {
  const auto scenario = [](const std::string& exclusive) {
    return on_one_bus(
        {"grid: {type: grid, bus: power, import: {price: [-1]}}",
         "battery: {type: storage, bus: power, size: 5, power: 10, charge_efficiency: 50%, initial: 100%, exclusive: " +
             exclusive + "}"});
  };
  EXPECT_NEAR(cost_of(scenario("true")), 0, 1e-9);
  EXPECT_NEAR(cost_of(scenario("false")), -5, 1e-9);  // 10 in, 5 out
}

TEST(Exclusivity, AMeterWithoutLimitsCannotProfitFromBuyingToSell) {
  const Result result = run(on_one_bus({"load: {type: demand, bus: power, power: [2, 5]}",
                                        "pv: {type: source, bus: power, size: 6, availability: [1, 0]}",
                                        "grid: {type: grid, bus: power, import: {price: 0.1}, export: {price: 0.4}}"}));
  EXPECT_NEAR(result.objective().value_or(0), 5 * 0.1 - 4 * 0.4, 1e-9);
  EXPECT_THAT(result.dispatch().at("power.price"), near({0.4, 0.1}));
}

TEST(Exclusivity, FreeEnergyIsNotRunBothWaysByTheStagedSolver) {
  const Result result = run(
      on_one_bus({"load: {type: demand, bus: power, power: 4}",
                  "pv: {type: source, bus: power, size: 50, availability: {values: [0, 1, 1, 1, 1, 0], repeat: true}}",
                  "battery: {type: storage, bus: power, size: {opex: 100}, round_trip: 81%}",
                  "grid: {type: grid, bus: power, import: {price: 1}, export: {price: 0}}"},
                 "time: {steps: 2400}"));
  EXPECT_THAT(result.json(), HasSubstr(R"("method": "staged")"));
  EXPECT_NEAR(result.sizes().at("battery"), 8 / 0.9, 1e-7);
  EXPECT_EQ(steps_both_ways(result, "battery.charge", "battery.discharge"), 0);
  EXPECT_EQ(steps_both_ways(result, "grid.import", "grid.export"), 0);
}

TEST(Exclusivity, ALosslessStorageWithNothingToGainStandsStill) {
  const Result result = run(
      on_one_bus({"load: {type: demand, bus: power, power: 100}", "grid: {type: grid, bus: power, import: {price: 1}}",
                  "tank: {type: storage, bus: power, size: 500, initial: 0}"},
                 "time: {steps: 300}"));
  EXPECT_THAT(result.dispatch().at("tank.charge"), ::testing::Each(0));
}

TEST(Exclusivity, AStopKeepsAPhysicalScheduleWithItsGap) {
  std::atomic<bool> stop = false;
  const auto stop_at_first_answer = [&](const Progress& progress) { stop = stop || progress.has_answer; };
  const Scenario scenario = Scenario::parse(on_one_bus(
      {"grid: {type: grid, bus: power, import: {price: {values: [-1, -1, -1, 2], repeat: true}}, export: {price: -1}}",
       "battery: {type: storage, bus: power, size: 5, power: 10, round_trip: 64%}"},
      "time: {steps: 400}"));
  const Result result = optimize(scenario, {.stop = &stop, .progress = stop_at_first_answer});
  EXPECT_EQ(result.status(), Status::feasible);
  EXPECT_THAT(texts(result.warnings()), HasSubstr("above the optimum"));
  EXPECT_EQ(steps_both_ways(result, "battery.charge", "battery.discharge"), 0);
}

}  // namespace
}  // namespace gridwright::test
