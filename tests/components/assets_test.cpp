#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

/// Each case is worked out by hand, and has to come out the same from both solvers.
class Assets : public ::testing::TestWithParam<Solver> {
 protected:
  static Result solved(const std::vector<std::string>& assets, const std::string& rest = "") {
    return run(on_one_bus(assets, rest), GetParam());
  }
  static double cost(const std::vector<std::string>& assets, const std::string& rest = "") {
    return cost_of(on_one_bus(assets, rest), GetParam());
  }
  static std::string load(const std::string& power) { return "load: {type: demand, bus: power, power: " + power + "}"; }
  static std::string grid(const std::string& price) {
    return "grid: {type: grid, bus: power, import: {price: " + price + "}}";
  }
};

INSTANTIATE_TEST_SUITE_P(Solvers, Assets, ::testing::Values(Solver::highs, Solver::staged));

TEST_P(Assets, DemandWaitsByTheHourAndNotPastItsPeriod) {
  const std::string flexible = "load: {type: demand, bus: power, power: 10, shift: {share: 50%, price: 0.2}}";
  // 2.5 kWh wait for half an hour.
  EXPECT_NEAR(cost({flexible, grid("[1, 0]")}, "time: {step: 30 min}"), 2.5 + 2.5 * 0.5 * 0.2, 1e-7);
  EXPECT_NEAR(cost({flexible, grid("[1, 0]")}, "time: {periods: [{steps: 1}, {steps: 1}]}"), 10, 1e-7);
}

TEST_P(Assets, DemandNeverTurnsIntoSupply) {
  const Result result =
      solved({"load: {type: demand, bus: power, power: [10, 0], shift: {share: 80%}, curtail: {share: 80%}}",
              "grid: {type: grid, bus: power, import: {price: [9, 0]}, export: {price: [8, 0]}}"});
  EXPECT_NEAR(result.objective().value_or(1), 0, 1e-7);
}

TEST_P(Assets, SourceKeepsItsMinimumAndItsYearlyLimit) {
  EXPECT_NEAR(cost({load("[10, 10]"), grid("0"),
                    "plant: {type: source, bus: power, size: 10, cost: 1, min_output: 50%, availability: [1, 0.2]}"}),
              5 + 2, 1e-7);
  EXPECT_NEAR(cost({load("[10, 10]"), grid("1"), "plant: {type: source, bus: power, annual_limit: 26.28 MWh}"}), 20 - 6,
              1e-6);
}

TEST_P(Assets, CarbonIsPricedAndWeighted) {
  EXPECT_NEAR(cost({load("[10, 2]"), "plant: {type: source, bus: power, emissions: 500 g/kWh}"},
                   "economics: {carbon_price: 100 EUR/t}\ntime: {periods: [{steps: 1, weight: 3}, {steps: 1}]}"),
              (1.5 * 10 + 0.5 * 2) * 0.05, 1e-7);
}

TEST_P(Assets, RampsBindBothWaysButNotAcrossPeriods) {
  const std::vector<std::string> assets{load("[50, 10, 50]"), grid("1"),
                                        "plant: {type: source, bus: power, size: 100, ramp: 10%}"};
  EXPECT_THAT(solved(assets).dispatch().at("plant.output"), near({20, 10, 20}));
  EXPECT_NEAR(cost(assets, "time: {periods: [{steps: 1}, {steps: 2}]}"), 30, 1e-6);
}

TEST_P(Assets, CommitmentKeepsItsRestAndPaysForStops) {
  // It has to stop in the second step and then rests for two; the marginal price follows with the states fixed.
  const Result result = solved({load("[9, 0, 8, 8]"), grid("1"),
                                "plant: {type: source, bus: power, size: 10, cost: 0.25, commitment: {min_load: 50%, "
                                "min_down: 2 h, initially_on: true, start_cost: 1, stop_cost: 0.5}}"});
  EXPECT_NEAR(result.objective().value_or(0), 17 * 0.25 + 8 + 1.5, 1e-7);
  EXPECT_THAT(result.dispatch().at("plant.on"), ElementsAre(1, 0, 0, 1));
  EXPECT_NEAR(result.dispatch().at("power.price")[2], 1, 1e-7);
  EXPECT_NEAR(result.dispatch().at("power.price")[3], 0.25, 1e-7);
}

TEST_P(Assets, ACommittedPlantIsSizedWithoutAMaximum) {
  // 8 kW is the largest that can still run at 4 kW, and the grid covers 2 kW of the peak.
  const Result result = solved({load("[10, 4]"), grid("1"),
                                "plant: {type: source, bus: power, size: {opex: 438}, commitment: {min_load: 50%}}"});
  EXPECT_NEAR(result.sizes().at("plant"), 8, 1e-6);
  EXPECT_NEAR(result.objective().value_or(0), 2 + 0.8, 1e-6);
}

TEST_P(Assets, ConverterFeedsByproductsAndDrawsStartEnergy) {
  const Result result = run(R"(
buses: {gas: {}, power: {}, heat: {spill: true}}
assets:
  load: {type: demand, bus: power, power: [0, 40]}
  fuel: {type: source, bus: gas, cost: 1}
  chp: {type: converter, from: gas, to: power, efficiency: 40%, byproducts: {heat: 50%}, size: 40, commitment: {min_load: 10%, start_energy: 7}}
)",
                            GetParam());
  EXPECT_THAT(result.dispatch().at("chp.input"), near({0, 107}));
  EXPECT_THAT(result.dispatch().at("heat.spill"), near({0, 50}));
}

TEST_P(Assets, StorageTakesInflowAndIsPaidForWhatIsLeft) {
  const Result result = solved({load("[0, 4]"),
                                "lake: {type: storage, bus: power, size: 10, inflow: [25, 0], initial: 0, final: free, "
                                "end_value: 2, discharge_efficiency: 80%}"});
  EXPECT_THAT(result.dispatch().at("lake.level"), near({10, 5}));
  EXPECT_NEAR(result.objective().value_or(0), -10, 1e-7);
}

TEST_P(Assets, StorageLevelsAndRatesFollowItsSize) {
  // 6 kWh have to fit between 20% and 80%, but charging them in an hour at 0.5 takes 12.
  const std::string battery = "battery: {type: storage, bus: power, size: {opex: 438}, min_level: 20%, max_level: 80%";
  EXPECT_NEAR(solved({load("[0, 6]"), grid("[0, 9]"), battery + "}"}).sizes().at("battery"), 10, 1e-6);
  EXPECT_NEAR(solved({load("[0, 6]"), grid("[0, 9]"), battery + ", charge_rate: 0.5}"}).sizes().at("battery"), 12,
              1e-6);
}

TEST_P(Assets, StorageEndsInsideItsFinalRange) {
  EXPECT_NEAR(cost({load("[10]"), grid("1"),
                    "battery: {type: storage, bus: power, size: 10, initial: 90%, final: {min: 60%}}"}),
              7, 1e-7);
}

TEST_P(Assets, PeaksAreChargedByTheZonesMonths) {
  const std::string monthly = "grid: {type: grid, bus: power, import: {peak_charge: 1, peak_period: month}}";
  EXPECT_NEAR(cost({load("[9, 5]"), monthly}, "time: {start: '2025-01-31T22:00Z', zone: Europe/Berlin}"), 14, 1e-7);
  EXPECT_NEAR(cost({load("[9, 5]"), monthly}, "time: {start: '2025-01-31T22:00Z'}"), 9, 1e-7);
  // Two steps of 45 days touch January to March, and both touch February.
  EXPECT_NEAR(cost({load("[9, 5]"), monthly}, "time: {step: 45 d}"), 9 + 9 + 5, 1e-7);
  EXPECT_NEAR(cost({load("[9, 5]"), "grid: {type: grid, bus: power, import: {peak_charge: 4380 EUR/kW/a}}"}), 9, 1e-7);
}

TEST_P(Assets, SizesPayCapexOnAdditionsAndOpexOnTheTotal) {
  EXPECT_NEAR(cost({load("1"),
                    "plant: {type: source, bus: power, size: {existing: 2, fixed: 5, capex: 100, setup: 50, life: 10, "
                    "opex: 1}}"},
                   "time: {step: 365 d, steps: 1}"),
              30 + 5 + 5, 1e-7);
}

TEST_P(Assets, ASetUpCostIsPaidOnlyWhereItPays) {
  const auto battery = [](const std::string& setup) {
    return "battery: {type: storage, bus: power, size: {opex: 438, life: 1, setup: " + setup + "}}";
  };
  EXPECT_NEAR(cost({load("[0, 10]"), grid("[0, 1]"), battery("4380")}), 1 + 1, 1e-6);
  EXPECT_NEAR(cost({load("[0, 10]"), grid("[0, 1]"), battery("43800")}), 10, 1e-6);
}

TEST_P(Assets, WholeUnitsStayInsideTheirBounds) {
  EXPECT_EQ(solved({load("[20]"), grid("1"),
                    "plant: {type: source, bus: power, size: {existing: 1, unit: 4, max: 16, opex: 1}}"})
                .sizes()
                .at("plant"),
            13);
}

TEST_P(Assets, AFreeSizeIsNoLargerThanNeeded) {
  EXPECT_NEAR(solved({load("[3, 7]"), "plant: {type: source, bus: power, size: {max: 100}}"}).sizes().at("plant"), 7,
              1e-6);
}

TEST_P(Assets, LimitsCountWasteAndCarriers) {
  // Half of the 20 kWh served is renewable, and the battery's loss comes out of the renewables: 10 / 50%.
  EXPECT_NEAR(cost({load("[0, 20]"), grid("[9, 0]"),
                    "pv: {type: source, bus: power, size: 99, availability: [1, 0], cost: 1, renewable: true}",
                    "battery: {type: storage, bus: power, charge_efficiency: 50%}"},
                   "limits: {min_renewable_share: 50%}"),
              20, 1e-6);
  const std::string two_carriers = R"(
time: {steps: 1}
buses: {power: {}, heat: {}}
assets:
  lights: {type: demand, bus: power, power: 10}
  rooms: {type: demand, bus: heat, power: 30}
  grid: {type: grid, bus: power, import: {}}
  district: {type: grid, bus: heat, import: {}}
  engine: {type: source, bus: power, cost: 1}
)";
  EXPECT_NEAR(cost_of(two_carriers + "limits: {min_autonomy: 20%}", GetParam()), 8, 1e-6);
  EXPECT_NEAR(cost_of(two_carriers + "limits: {min_autonomy: {value: 20%, carrier: power}}", GetParam()), 2, 1e-6);
  EXPECT_NEAR(cost_of(two_carriers + "limits: {net_zero: {value: true, carrier: power}}", GetParam()), 10, 1e-6);
}

}  // namespace
}  // namespace gridwright::test
