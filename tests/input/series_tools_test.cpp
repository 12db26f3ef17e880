#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/time/calendar.hpp"
#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

class SeriesTools : public ::testing::Test {
 protected:
  Scenario with_load(const std::string& power, const std::string& rest = "") {
    return Scenario::load(folder.write(
        "case.yaml",
        on_one_bus({"load: {type: demand, bus: power, power: " + power + "}", "plant: {type: source, bus: power}"},
                   rest)));
  }
  std::vector<double> load(const std::string& power, const std::string& rest = "") {
    return optimize(with_load(power, rest)).dispatch().at("load.served");
  }

  /// A file of days, each with its month and day as its value: 131 for 31 January.
  void write_days(int year, int count) {
    std::string content = "day,load\n";
    for (int day = 0; day < count; ++day) {
      const WallTime wall = Date{year, 1, 1}.midnight() + day * seconds_a_day;
      content += fmt::format("{},{}\n", display_wall(wall), 100 * date_of(wall).month + date_of(wall).day);
    }
    folder.write("days.csv", content);
  }

  Scratch folder;
};

TEST_F(SeriesTools, FillsGapsAndSaysSo) {
  const auto filled = [&](const std::string& how) {
    return load("{values: [2, 8, null, null, 5], fill: " + how + "}", "time: {step: 12 h}");
  };
  EXPECT_THAT(filled("0"), near({2, 8, 0, 0, 5}));
  EXPECT_THAT(filled("linear"), near({2, 8, 7, 6, 5}));
  EXPECT_THAT(filled("previous"), near({2, 8, 8, 8, 5}));
  EXPECT_THAT(filled("day"), near({2, 8, 2, 8, 5}));
  EXPECT_THAT(texts(with_load("{values: [1, null, 3], fill: linear}").warnings()),
              HasSubstr("Filled 1 of 3 values linearly"));
}

TEST_F(SeriesTools, TakesTheUnitFromTheFileAndTurnsEnergyIntoPower) {
  folder.write("meter.csv", "time;use [kWh];price [EUR/MWh]\n2024-05-01 10:00;1;50\n2024-05-01 10:15;2;50\n");
  EXPECT_THAT(load("{file: meter.csv, column: use}", "time: {step: 15 min}"), near({4, 8}));
  EXPECT_THAT(load("{file: meter.csv, column: use}", "time: {step: 30 min}"), near({6}));
  EXPECT_THAT(texts(with_load("{file: meter.csv, column: use, unit: kW}", "time: {step: 15 min}").warnings()),
              HasSubstr("The file says kWh"));
  EXPECT_THAT(refusal([&] { with_load("{file: meter.csv, column: price}", "time: {step: 15 min}"); }),
              HasSubstr("in EUR/MWh"));
}

TEST_F(SeriesTools, NoiseIsSeededAndKeepsTheEnergy) {
  const auto noisy = [&](const std::string& noise) {
    return load("{daily: [10], annual_energy: 87.6 MWh, noise: " + noise + "}", "time: {steps: 2000}");
  };
  const std::vector<double> values = noisy("20%");
  EXPECT_EQ(values, noisy("20%"));
  EXPECT_NE(noisy("{deviation: 20%, seed: 1}"), noisy("{deviation: 20%, seed: 2}"));
  EXPECT_NEAR(std::accumulate(values.begin(), values.end(), 0.0), 20'000, 1e-6);
  EXPECT_NEAR(std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / 2000 - 100), 2, 0.1);
}

TEST_F(SeriesTools, ScalesToAPeakAndGrowsByTheYear) {
  EXPECT_THAT(load("{values: [1, 4], peak: 2 MW}"), near({500, 2000}));
  EXPECT_THAT(load("{values: [100, 100], growth: {rate: 10%, since: 2023}}", "time: {start: '2025-12-31 23:00'}"),
              near({121, 133.1}));
}

TEST_F(SeriesTools, PatternsFollowTheWallClock) {
  // Sunday 30 March 2025 has no 02:00 in Berlin.
  EXPECT_THAT(load("{daily: {'03:30': 8, '22:00': 2}}", "time: {start: 2025-03-30, steps: 4, zone: Europe/Berlin}"),
              near({2, 2, 5, 8}));
  EXPECT_THAT(load("{weekly: {mon-fri: [1, 3], sat-sun: 9 kW}}", "time: {start: 2025-03-28, step: 12 h, steps: 3}"),
              near({1, 3, 9}));
  EXPECT_THAT(refusal([&] { with_load("{weekly: {mon-fri: 1}}"); }), HasSubstr("named once"));
}

TEST_F(SeriesTools, JoinsFilesInOrderOfTime) {
  folder.write("b.csv", "time,load\n2024-05-01 10:00,1\n2024-05-01 11:00,2\n");
  folder.write("a.csv", "time,load\n2024-05-01 11:00,2\n2024-05-01 12:00,3\n");
  EXPECT_THAT(load("{file: [a.csv, b.csv]}"), near({1, 2, 3}));
  EXPECT_THAT(load("{file: '*.csv'}"), near({1, 2, 3}));
  folder.write("c.csv", "time,load\n2024-05-01 12:00,9\n2024-05-01 13:00,9\n");
  EXPECT_THAT(refusal([&] { with_load("{file: '*.csv'}"); }), HasSubstr("different value"));
}

TEST_F(SeriesTools, LaysAnotherYearOnTheCalendar) {
  write_days(2023, 365);
  EXPECT_THAT(refusal([&] { with_load("{file: days.csv}", "time: {start: 2024-02-28, steps: 3}"); }),
              HasSubstr("calendar: weekdays"));
  EXPECT_THAT(load("{file: days.csv, calendar: dates}", "time: {start: 2024-02-28, step: 1 d, steps: 3}"),
              near({228, 228, 301}));
  // Monday 1 January 2024 takes Monday 2 January 2023. Tuesday 31 December takes the last Tuesday.
  const std::vector<double> year = load("{file: days.csv, calendar: weekdays}", "time: {start: 2024-01-01, step: 1 d}");
  ASSERT_EQ(year.size(), 366);
  EXPECT_EQ(year.front(), 102);
  EXPECT_EQ(year.back(), 1226);
  write_days(2024, 366);
  EXPECT_THAT(load("{file: days.csv, calendar: dates}", "time: {start: 2025-02-28, step: 1 d, steps: 2}"),
              near({228, 301}));
}

TEST_F(SeriesTools, HeatFollowsTheColdAndShapesAreCalledSynthetic) {
  folder.write("air.csv", "time,temperature\n2024-01-01 10:00,-5\n2024-01-01 11:00,5\n2024-01-01 12:00,20\n");
  // 20, 10 and 0 degrees below the limit, and a fifth of the heat spread evenly.
  EXPECT_THAT(load("{heating: {hot_water: 20%, inertia: 0}, annual_energy: 87.6 MWh}", "weather: air.csv"),
              near({18, 10, 2}));
  const Scenario shop = with_load("{shape: shop, peak: 10}", "time: {start: 2025-06-01, steps: 48}");
  EXPECT_THAT(texts(shop.warnings()), HasSubstr("Synthetic data stand in for assets.load.power"));
  const std::vector<double> days = optimize(shop).dispatch().at("load.served");
  EXPECT_GT(days[24 + 12], 3 * days[12]) << "Monday noon against Sunday noon";
  EXPECT_THAT(refusal([&] { with_load("{shape: shop}"); }), HasSubstr("annual_energy or peak"));
}

}  // namespace
}  // namespace gridwright::test
