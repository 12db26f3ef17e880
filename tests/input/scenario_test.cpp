#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

const std::string grid = "grid: {type: grid, bus: power, import: {price: 1}}";

std::string with_load(const std::string& power, const std::string& rest = "") {
  return on_one_bus({"load: {type: demand, bus: power, power: " + power + "}", grid}, rest);
}

std::string with_asset(const std::string& asset) { return on_one_bus({asset}, "time: {steps: 2}"); }

std::vector<double> served(const Scenario& scenario) { return optimize(scenario).dispatch().at("load.served"); }
std::vector<double> served(const std::string& text, const std::vector<std::string>& overrides = {}) {
  return served(Scenario::parse(text, "case.yaml", overrides));
}

TEST(Series, AppliesUnitScaleAddAndEnergyInOrder) {
  EXPECT_THAT(served(with_load("{values: [1, 2], unit: MW, scale: 2, add: 500 W}")), near({2000.5, 4000.5}));
  EXPECT_THAT(served(with_load("{values: [0, 2], add: 1, annual_energy: 87.6 MWh}")), near({5, 15}));
  EXPECT_THAT(served(with_load("{values: [1, 2], unit: kWh}", "time: {step: 15 min}")), near({4, 8}));
  EXPECT_THAT(served(with_load("[1 MW, 2]")), near({1000, 2}));
}

TEST(Series, NamedOnesAreSharedCutAndLooped) {
  EXPECT_THAT(served(with_load("{series: day, repeat: true, scale: 2}", "series: {day: [1, 2]}\ntime: {steps: 3}")),
              near({2, 4, 2}));
  EXPECT_THAT(served(with_load("day", "series: {day: [1, 2, 3]}\ntime: {steps: 2}")), near({1, 2}));
  EXPECT_THAT(texts(Scenario::parse(with_load("[1]", "series: {spare: [1]}")).warnings()), HasSubstr("No field uses"));
  EXPECT_THAT(refusal(with_load("a", "series: {a: b, b: a}")), HasSubstr("loop"));
  EXPECT_THAT(refusal(with_load("{series: a, unit: kW}", "series: {a: {values: [1], unit: MW}}")),
              HasSubstr("unit already"));
}

TEST(Series, AStampedFileSetsTheAxisAcrossAClockChange) {
  const Scratch folder;
  folder.write("load.csv",
               "time,load\n2024-10-27 01:00,1\n2024-10-27 02:00,2\n2024-10-27 02:00,3\n2024-10-27 03:00,4\n");
  const Scenario scenario =
      Scenario::load(folder.write("case.yaml", with_load("{file: load.csv}", "time: {zone: Europe/Berlin}")));
  EXPECT_THAT(served(scenario), near({1, 2, 3, 4}));
  EXPECT_THAT(scenario.json(), HasSubstr("2024-10-27T01:00:00+02:00"));
}

TEST(Scenario, ReadsJsonAnchorsAndWindowsText) {
  EXPECT_THAT(served("{\n\t\"buses\": {\"power\": {}},\n\t\"assets\": {\"load\": {\"type\": \"demand\", \"bus\": "
                     "\"power\", \"power\": [1e1]},\n\t\"g\": {\"type\": \"source\", \"bus\": \"power\"}}}"),
              near({10}));
  const std::string merged =
      on_one_bus({"first: &home {type: demand, bus: power, power: [1]}", "load: {<<: *home, power: [2]}", grid});
  EXPECT_THAT(served(merged), near({2}));
  const Scratch folder;
  EXPECT_THAT(Scenario::load(folder.write("case.yaml", "name: M\xFChle\r\n" + with_load("[1]"))).json(),
              HasSubstr("Mühle"));
}

TEST(Overrides, ReplaceAddAndRemove) {
  EXPECT_THAT(served(with_load("[1, 2]"), {"assets.load.power=[3, 4]", "assets.load.power.1=5 MW"}), near({3, 5000}));
  EXPECT_THAT(served(with_load("[1, 2]"), {"time.steps=1"}), near({1}));
  EXPECT_THAT(served(with_load("[1, 2]", "time: {steps: 1}"), {"time.steps=null"}), near({1, 2}));
  EXPECT_THAT(refusal(with_load("[1]"), {"assets.laod.power=2"}),
              AllOf(HasSubstr("--set"), HasSubstr("Did you mean 'load'?")));
  EXPECT_THAT(refusal(with_load("[1]"), {"assets.load.power=2 kWh"}), HasSubstr("--set: assets.load.power"));
  EXPECT_THAT(refusal(with_load("[1]"), {"assets.grid.import.price.add=2"}), HasSubstr("single value"));
  EXPECT_THAT(refusal(with_load("[1]"), {"nonsense"}), HasSubstr("PATH=VALUE"));
}

TEST(Faults, AreReportedTogetherWithFileLineFieldAndFix) {
  EXPECT_EQ(refusal(on_one_bus({"load: {type: demand, bus: pwoer, power: [1, -2]}",
                                "battery: {type: storage, bus: power, size: {min: 9, max: 4}, round_tirp: 90%}"})),
            "case.yaml:3: assets.load.bus: There is no bus 'pwoer'. Did you mean 'power'?\n"
            "case.yaml:3: assets.load.power: At 2025-01-01 01:00, -2 is out of range: it has to be at least 0. Check "
            "its sign and unit.\n"
            "case.yaml:4: assets.battery.round_tirp: 'round_tirp' is not a key of storage. Did you mean 'round_trip'?\n"
            "case.yaml:4: assets.battery.size: min (9 kWh) is above max (4 kWh). Swap them, or check their units.");
}

TEST(Faults, OfAssets) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"{type: sauce}", "is not a type"},
      {"{bus: power}", "type is missing"},
      {"{type: demand, bus: power}", "needs power or profiles"},
      {"{type: demand, bus: power, power: [1]}", "1 value, but the horizon has 2 steps"},
      {"{type: demand, bus: power, power: [1, null]}", "gap at 2025-01-01 01:00"},
      {"{type: demand, bus: power, power: 1,5}", "decimal point"},
      {"{type: demand, bus: power, power: 1, power: 2}", "given twice"},
      {"{type: demand, bus: power, power: {file: nowhere.csv}}", "Cannot read"},
      {"{type: source, bus: power, size: {life: 9}}", "life does not apply without capex, setup or unit_price"},
      {"{type: source, bus: power, size: {capex: 0}}", "capex does not apply without life"},
      {"{type: source, bus: power, size: {fixed: 2, max: 3}}", "max does not apply beside fixed"},
      {"{type: source, bus: power, size: {existing: 4, max: 3}}", "is above max"},
      {"{type: source, bus: power, size: {unit: 5, min: 1, max: 4}}", "No whole number"},
      {"{type: source, bus: power, capex: 5}", "belongs inside size"},
      {"{type: source, bus: power, ramp: 10%}", "without size"},
      {"{type: source, bus: power, size: 1, availability: 95}", "Did you mean 95%?"},
      {"{type: source, bus: power, size: [1, 2]}", "cannot vary in time"},
      {"{type: source, bus: power, size: 1, commitment: {start_energy: 1}}", "not a key"},
      {"{type: source, bus: power, cost: {values: [1, 2], annual_energy: 1}}", "rescales a power"},
      {"{type: converter, from: power, to: power}", "two different buses"},
      {"{type: storage, size: 1}", "needs bus, from or to"},
      {"{type: storage, bus: power, size: 1, power: 1, charge_rate: 1}", "beside power"},
      {"{type: storage, bus: power, size: 1, final: free}", "without initial"},
      {"{type: storage, bus: power, size: 1, initial: 0, final: fre}", "Did you mean 'free'?"},
      {"{type: storage, bus: power, size: 1, initial: 0, min_level: 20%}", "has to end outside"},
      {"{type: grid, bus: power}", "needs import or export"},
      {"{type: grid, bus: power, import: }", "has no value"},
      {"{type: grid, bus: power, import: {peak_period: month}}", "without peak_charge"},
      {"{type: grid, bus: power, import: {peak_charge: 9 EUR/kW/month}}", "its period is a year"},
  };
  for (const auto& [asset, message] : cases)
    EXPECT_THAT(refusal(with_asset("x: " + asset)), AllOf(HasSubstr(message), HasSubstr("case.yaml:3"))) << asset;
}

TEST(Faults, OfTheTopLevel) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "No series says how long"},
      {"format: 2", "Update Gridwright"},
      {"time: {steps: 1.5}", "whole number"},
      {"time: {steps: 1, start: 31.01.2025}", "is not a date"},
      {"time: {steps: 1, start: '2025-03-30 02:30', zone: Europe/Berlin}", "never"},
      {"time: {steps: 1, periods: [{steps: 1}]}", "beside periods"},
      {"time: {steps: 1}\neconomics: {discount_rate: 5}", "Did you mean 5%?"},
      {"time: {steps: 1}\nlimits: {min_autonomy: {value: 1, carrier: electric}}", "No bus has the carrier"},
      {"time: {steps: 1}\n---\nname: second", "second document"},
      {"time: {steps: 1", "not valid YAML"},
  };
  for (const auto& [rest, message] : cases) EXPECT_THAT(refusal(with_load("1", rest)), HasSubstr(message)) << rest;
  EXPECT_THAT(refusal(""), HasSubstr("not a scenario"));
}

TEST(Faults, InputPastALimitNamesIt) {
  std::string bomb = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (int level = 1; level < 12; ++level) {
    const std::string alias = "*a" + std::to_string(level - 1);
    bomb += "a" + std::to_string(level) + ": &a" + std::to_string(level) + " [" + alias + ", " + alias + ", " + alias +
            ", " + alias + "]\n";
  }
  EXPECT_THAT(refusal(bomb), HasSubstr("limit of 1000000 values"));
  EXPECT_THAT(refusal(std::string(100, '[') + std::string(100, ']')), HasSubstr("limit of 32 levels"));
  EXPECT_THAT(refusal(with_load("1", "time: {steps: 1e9}")), HasSubstr("at most 2000000"));
}

}  // namespace
}  // namespace gridwright::test
