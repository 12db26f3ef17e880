#include <cmath>

#include "core/time/samples.hpp"
#include "core/time/time_axis.hpp"
#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

constexpr Instant new_year_2024 = 1'704'067'200;
constexpr std::int64_t hour = 3600;

Samples by_the_hour(std::vector<double> values) {
  Samples samples{std::move(values)};
  for (std::int64_t edge = 0; edge <= std::ssize(samples.values); ++edge)
    samples.edges.push_back(new_year_2024 + edge * hour);
  return samples;
}

std::vector<double> laid(const Samples& samples, const TimeAxis& axis, bool repeat = false) {
  const Series series = lay_on_axis(samples, axis, {repeat});
  std::vector<double> values(axis.steps());
  for (int step = 0; step < axis.steps(); ++step) values[step] = series[step];
  return values;
}

TEST(Zone, KnowsBothClockChanges) {
  const Zone berlin("Europe/Berlin");
  EXPECT_EQ(berlin.readings(Date{2024, 3, 31}.midnight() + 2 * hour).count, 0);
  const Zone::Readings twice = berlin.readings(Date{2024, 10, 27}.midnight() + 2 * hour);
  EXPECT_EQ(berlin.iso(twice.first), "2024-10-27T02:00:00+02:00");
  EXPECT_EQ(berlin.iso(twice.second), "2024-10-27T02:00:00+01:00");
}

TEST(Zone, KeepsSummerTimeInLaterDecades) {
  // The last Sunday of March 2050 is the 27th.
  const Zone berlin("Europe/Berlin");
  EXPECT_EQ(berlin.iso(Date{2050, 3, 27}.midnight()), "2050-03-27T01:00:00+01:00");
  EXPECT_EQ(berlin.iso(Date{2050, 3, 27}.midnight() + hour), "2050-03-27T03:00:00+02:00");
}

TEST(Zone, SuggestsTheNameOfACity) {
  EXPECT_THAT(refusal([] { const Zone zone("Berlin"); }), HasSubstr("Europe/Berlin"));
  EXPECT_EQ(Zone("UTC-3:30").iso(new_year_2024), "2023-12-31T20:30:00-03:30");
}

TEST(TimeAxis, ScalesWeightsToAMeanOfOne) {
  const TimeAxis axis(0, hour, {{1, 5}, {3, 1}}, Zone());
  EXPECT_DOUBLE_EQ(axis.weights()[0], 2.5);
  EXPECT_DOUBLE_EQ(axis.weights()[3], 0.5);
}

TEST(TimeAxis, CountsALeapYearAsOneYear) {
  EXPECT_EQ(TimeAxis(0, hour, {{8784}}, Zone()).year_share(), 1);
  EXPECT_DOUBLE_EQ(TimeAxis(0, hour, {{876}}, Zone()).year_share(), 0.1);
}

TEST(Samples, TakesMeansGoingCoarserAndHoldsGoingFiner) {
  const Samples hourly = by_the_hour({1, 3, 5, 7});
  EXPECT_THAT(laid(hourly, {new_year_2024, 2 * hour, {{2}}, Zone()}), near({2, 6}));
  EXPECT_THAT(laid(hourly, {new_year_2024 + hour, hour / 2, {{3}}, Zone()}), near({3, 3, 5}));
  EXPECT_THAT(laid(hourly, {new_year_2024 + hour / 4, hour, {{1}}, Zone()}), near({1.5}));
  EXPECT_THAT(laid(hourly, {new_year_2024 - hour, hour, {{6}}, Zone()}, true), near({7, 1, 3, 5, 7, 1}));
}

TEST(Samples, MindsAGapOnlyInsideTheHorizon) {
  Samples gappy = by_the_hour({1, 2, NAN});
  gappy.file = "load.csv";
  gappy.lines = {2, 3, 4};
  EXPECT_THAT(laid(gappy, {new_year_2024, hour, {{2}}, Zone()}), near({1, 2}));
  EXPECT_THAT(refusal([&] {
                laid(gappy, {new_year_2024, hour, {{3}}, Zone()});
              }),
              AllOf(HasSubstr("load.csv:4"), HasSubstr("02:00")));
}

}  // namespace
}  // namespace gridwright::test
