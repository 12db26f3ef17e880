#include "core/schema/quantity.hpp"

#include <cmath>

#include "core/format.hpp"
#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

double read(std::string_view text, const Measure& measure, std::string_view currency = "EUR") {
  const Quantity quantity = parse_quantity(text);
  return Conversion(quantity.unit, measure, currency)(quantity.number);
}

std::string fault(std::string_view text, const Measure& measure) {
  return refusal([&] { read(text, measure); });
}

TEST(Quantity, ConvertsToBareUnits) {
  EXPECT_EQ(read("50 MW", measures::power), 50'000);
  EXPECT_EQ(read("2.5kWp", measures::power), 2.5);
  EXPECT_EQ(read("3 kwh", measures::energy), 3);
  EXPECT_DOUBLE_EQ(read("3.6 GJ", measures::energy), 1000);
  EXPECT_EQ(read("35 EUR/MWh", measures::energy_price), 0.035);
  EXPECT_EQ(read("14 ct per kWh", measures::energy_price), 0.14);
  EXPECT_EQ(read("202 gCO2/kWh", measures::emission_factor), 0.202);
  EXPECT_EQ(read("15 min", measures::duration), 0.25);
  EXPECT_EQ(read("7%", measures::share), 0.07);
  EXPECT_EQ(read("18 months", measures::years), 1.5);
  EXPECT_EQ(read("1.2 MEUR", measures::money), 1.2e6);
  EXPECT_EQ(read("80 $/t", measures::mass_price, "USD"), 0.08);
}

TEST(Quantity, RatesMayLeaveOutTheirSpan) {
  for (const char* text : {"24", "24 EUR/kW", "24 EUR/kW/a", "24 €/(kW*a)", "2 EUR/kW/month"}) {
    EXPECT_DOUBLE_EQ(read(text, measures::yearly_power_price), 24) << text;
  }
  EXPECT_DOUBLE_EQ(read("2 %/min", measures::hourly_share), 1.2);
  EXPECT_DOUBLE_EQ(read("0.5/h", measures::hourly_share), 0.5);
}

TEST(Quantity, LossesCompound) {
  EXPECT_NEAR(std::pow(1 - read("50%/d", measures::hourly_loss), 24), 0.5, 1e-12);
  EXPECT_NEAR(std::pow(1 - read("3%/month", measures::hourly_loss), 730), 0.97, 1e-12);
}

TEST(Quantity, RefusesWhatCouldBeMisread) {
  EXPECT_THAT(fault("5 MWh", measures::power), AllOf(HasSubstr("a power"), HasSubstr("MWh")));
  EXPECT_THAT(fault("20 EUR/kW/a", measures::power_price), HasSubstr("not a unit of that"));
  EXPECT_THAT(fault("5 USD/kWh", measures::energy_price), HasSubstr("currency"));
  EXPECT_THAT(fault("1,500 kW", measures::power), HasSubstr("decimal point"));
  EXPECT_THAT(fault("5 mW", measures::power), HasSubstr("not a known unit"));
  EXPECT_THAT(fault(".inf", measures::power), HasSubstr("Leave the key out"));
  EXPECT_THAT(fault("1e30", measures::power), HasSubstr("limit"));
}

TEST(Format, ChoosesASensibleUnit) {
  EXPECT_EQ(format::power(3), "3 kW");
  EXPECT_EQ(format::power(999.99), "1 MW");
  EXPECT_EQ(format::energy(2'777'400), "2.777 GWh");
  EXPECT_EQ(format::money(-35'969.4, "EUR"), "-35,969 EUR");
  EXPECT_EQ(format::money(-0.001, "EUR"), "0.00 EUR");
  EXPECT_EQ(format::percent(0.5), "50%");
}

}  // namespace
}  // namespace gridwright::test
