#include <cmath>

#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

/// Two hours with 800 and 1000 W/m2 already on the plane, at 20 degrees and 1 m/s, and a grid that buys everything.
class Presets : public ::testing::Test {
 protected:
  Presets() {
    folder.write("weather.csv",
                 "time,poa,temperature,wind_speed\n2025-06-01 11:00,800,20,1\n2025-06-01 12:00,1000,35,1\n");
  }

  Scenario scenario(const std::string& asset, const std::string& rest = "") {
    return Scenario::load(folder.write("case.yaml", on_one_bus({"x: {bus: power, " + asset + "}",
                                                                "grid: {type: grid, bus: power, export: {price: 1}}"},
                                                               "weather: weather.csv\n" + rest)));
  }
  std::vector<double> output(const std::string& asset, const std::string& rest = "") {
    return optimize(scenario(asset, rest)).dispatch().at("x.output");
  }
  std::string fault(const std::string& asset) {
    return refusal([&] { scenario(asset); });
  }

  Scratch folder;
};

TEST_F(Presets, PvInPanelsGivesTheCountyPapersOutput) {
  EXPECT_NEAR(output("type: pv, panels: 1000, panel_power: 249.575 W, panel_area: 1.675 m², noct: 46, losses: 0, "
                     "inverter_efficiency: 95%")[0],
              177.1, 0.05);
}

TEST_F(Presets, PvClipsAndAges) {
  EXPECT_THAT(output("type: pv, size: 10, performance_ratio: 80%, dc_ac_ratio: 1.4"), near({6.4, 10 / 1.4}));
  EXPECT_THAT(output("type: pv, size: 10, performance_ratio: 1, degradation: 1%, age: 2"), near({8 * 0.9801, 9.801}));
  // The mean of 0.99^t over 20 years.
  EXPECT_NEAR(output("type: pv, size: 10, performance_ratio: 1, degradation: 1%", "economics: {project_years: 20}")[1],
              10 * (std::pow(0.99, 20) - 1) / (20 * std::log(0.99)), 1e-6);
}

TEST_F(Presets, TheRoofHoldsWholePanels) {
  const Result result = optimize(scenario(
      "type: pv, panels: {opex: 4380}, panel_power: 4 kW, panel_area: 20 m2, roof_area: 70 m2, performance_ratio: 1"));
  EXPECT_NEAR(result.sizes().at("x.panels"), 3, 1e-12);
  EXPECT_NEAR(result.objective().value_or(0), 3 - 12 * 1.8, 1e-9);
  EXPECT_THAT(fault("type: pv, size: 15, roof_area: 70"), HasSubstr("The roof holds 14 kW"));
  EXPECT_THAT(fault("type: pv, size: 1, tilt: 30"), HasSubstr("already that on the modules' plane"));
}

TEST_F(Presets, WindFollowsItsCurveBetweenCutInAndCutOut) {
  const std::string turbine =
      "type: wind, turbines: 2, hub_height: 40, shear: 0.5, curve: {points: [{speed: 2, power: 0}, {speed: 12, power: "
      "100}]}";
  EXPECT_THAT(output(turbine + ", wind_speed: [3.5, 1.5], cut_in: 4"), near({100, 0}));
  EXPECT_THAT(output(turbine + ", wind_speed: [10, 13], cut_out: 25"), near({200, 0}));
  EXPECT_THAT(texts(scenario(turbine + ", wind_speed: [10, 1]").warnings()), HasSubstr("Set cut_out"));
  EXPECT_THAT(output("type: wind, size: 50, wind_speed: [3, 12], wind_height: 100"), near({0, 50}));
}

TEST_F(Presets, HydroLeavesTheResidualFlowAndStopsAtItsDesignFlow) {
  // The county paper's plant gives 0.3924 MW for each m3/s.
  EXPECT_THAT(
      output("type: hydro, head: 50 m, efficiency: 80%, flow: [3, 30], residual_flow: 1000 l/s, design_flow: 10"),
      near({2 * 392.4, 3924}));
  // The second 392.4 kW would run for only one of the two hours, which does not pay.
  EXPECT_NEAR(
      optimize(scenario("type: hydro, head: 50, efficiency: 80%, flow: [1, 2], size: {opex: 6570}")).sizes().at("x"),
      392.4, 1e-6);
}

TEST_F(Presets, PumpedHydroHoldsItsWatersEnergy) {
  const Result result = optimize(scenario(
      "type: pumped_hydro, volume: 36000 m3, head: 100 m, initial: 100%, final: free, discharge_efficiency: 80%"));
  EXPECT_NEAR(result.sizes().at("x"), 9810, 1e-6);
  EXPECT_NEAR(result.objective().value_or(0), -0.8 * 9810, 1e-6);
}

TEST_F(Presets, PowerToGasHasTheCountyPapersRoundTripAndTwoLimits) {
  const auto returned = [](const std::string& limits) {
    return -cost_of(on_one_bus({"x: {type: power_to_gas, bus: power, " + limits + "}",
                                "grid: {type: grid, bus: power, import: {price: [0, 9]}, export: {price: [0, 1]}}"}));
  };
  EXPECT_NEAR(returned("charge_power: 100"), 23.75, 1e-6);
  EXPECT_NEAR(returned("charge_power: 100, discharge_power: 20"), 20, 1e-6);
}

TEST_F(Presets, BiogasStoresWhatFitsOfADeliveryAndCountsAsRenewable) {
  // 100 t give 33 MWh, as in the county paper. The generator takes 10 at once, the store 15, and 8 are flared.
  const Result result =
      optimize(scenario("type: biogas, delivery: 100 t, every: 12 h, methane_yield: 0.55, heating_value: 0.6, "
                        "generator_efficiency: 60%, size: 15 MWh, power: 6 MW, initial: 0, final: {min: 1}",
                        "limits: {min_renewable_share: 100%}"));
  EXPECT_THAT(result.dispatch().at("x.output"), near({6000, 0}));
  EXPECT_THAT(result.dispatch().at("x.spilled"), near({12'000 + 11'000 - 15'000, 0}));
}

TEST_F(Presets, ACollectorLosesHeatToTheAir) {
  EXPECT_NEAR(output("type: solar_collector, area: 10 m2, fluid_temperature: 60")[0],
              10 * (0.78 * 800 - 3.7 * 40 - 0.014 * 1600) / 1000, 1e-9);
}

TEST_F(Presets, ATurbineIsDeratedInWarmAir) {
  EXPECT_THAT(output("type: source, size: 100, derating: {rate: 0.5 %/K, reference: 298.15 K}"), near({100, 95}));
}

TEST_F(Presets, AHeatPumpHasAShareOfCarnotsCop) {
  const auto input = [](const std::string& temperatures) {
    return run("buses: {power: {}, heat: {}}\nassets:\n  grid: {type: source, bus: power}\n  rooms: {type: demand, "
               "bus: heat, power: [100]}\n"
               "  pump: {type: heat_pump, from: power, to: heat, quality: 50%, " +
               temperatures + "}")
        .dispatch()
        .at("pump.input");
  };
  EXPECT_THAT(input("source_temperature: 32 °F, sink_temperature: 35"), near({100 / (0.5 * 308.15 / 35)}));
  EXPECT_THAT(input("source_temperature: 10, heating_curve: {cold: 55, mild: 30, air_temperature: 0}"),
              near({100 / (0.5 * 318.15 / 35)}));
}

TEST_F(Presets, WithoutWeatherTheFaultSaysHowToGetSome) {
  EXPECT_THAT(refusal(on_one_bus({"x: {type: pv, bus: power, size: 1}"}, "time: {steps: 1}")),
              AllOf(HasSubstr("case.yaml:3"), HasSubstr("synthetic")));
}

}  // namespace
}  // namespace gridwright::test
