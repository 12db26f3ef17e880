#include <fmt/core.h>

#include "core/schema/units.hpp"
#include "core/text.hpp"
#include "readers/reading.hpp"

namespace gridwright::test::readers {
namespace {

/// The known units, or "?" and the unknown one.
std::string unit_in(const std::string& content, const std::string& column = "") {
  const ColumnUnits units = read(content, {.column = column}).units;
  return units.unknown ? "?" + units.unknown->unit : join(units.known, " or ");
}

TEST(FileUnits, NewUnitsHaveTheirDefinedSizes) {
  const std::vector<std::pair<const char*, double>> factors{
      {"MMBtu", 293.0711}, {"therm", 29.30711},   {"gal", 0.003785412},        {"mp/h", 1609.344},
      {"kW-hr", 1},        {"kilowatt-hours", 1}, {"kW-hr/m^2/day", 1 / 24.0}, {"p/kWh", 0.01}};
  for (const auto& [text, factor] : factors) EXPECT_NEAR(parse_unit(text).factor / factor, 1, 1e-6) << text;
  EXPECT_TRUE(parse_unit("kW-hr").measures_as("kWh"));
  EXPECT_TRUE(parse_unit("mp/h").measures_as("m/s"));
  EXPECT_TRUE(parse_unit("W m-2").measures_as("W/m2"));
}

TEST(FileUnits, InAHeader) {
  const std::vector<std::pair<const char*, const char*>> headers{
      {"Last [MW]", "MW"},
      {"price_eur_mwh", "eur/mwh"},
      {"load in kW", "kW"},
      {"Usage(Real energy in kilowatt-hours)", "kilowatt-hours"},
      {"Megawatt hours used", "Megawatt-hours"},
      {"Active energy Wh (A)", "Wh"},
      {"Active energy Wh (C)", "Wh"},
      {"kWh consumed", "kWh"},
      {"Power W L1", "W"},
      {"Price per MWh (EUR)", "EUR/MWh"},
      {"Unit rate (p/kWh)", "p/kWh"},
      {"price gbp/MWh", "gbp/MWh"},
      {"Bezug [kWh/15min]", "kWh"},
      {"Gas (therm)", "therm"},
      // These name no unit.
      {"Price (CET)", ""},
      {"Load (DE/LU)", ""},
      {"Output [p.u.]", ""},
      {"Load [Building A]", ""},
      {"load_therm", ""},
      {"WH load", ""},
      {"Load (A/C)", ""},
      {"Load (w/o)", ""},
      {"PV W roof", ""},
      {"50 kW plant", ""},
      {"kWh price", ""},
      // These name one that is not known.
      {"Load [kVA]", "?kVA"},
      {"Load (kWj)", "?kWj"},
      {"Heat (MJ/fortnight)", "?MJ/fortnight"},
      {"Reactive kvarh import", "?kvarh"},
      {"Load [bananas]", "?bananas"},
  };
  for (const auto& [header, unit] : headers)
    EXPECT_EQ(unit_in(fmt::format("time;{}\n2024-06-13 00:00;1\n", header)), unit) << header;
}

TEST(FileUnits, InTheCellsOrTheTitles) {
  const std::string rows = "time;value\n2024-06-13 00:00;1\n2024-06-13 01:00;2\n";
  EXPECT_EQ(unit_in("load\n1 kWh\n2 kWh\n"), "kWh");
  EXPECT_EQ(unit_in("Prices in EUR/MWh\n\nSYS\n1\n"), "EUR/MWh");
  EXPECT_EQ(unit_in("Meter;Unité;Step\n4711;W;30\n" + rows), "W");
  EXPECT_EQ(unit_in("Einheit:;MWh\nZähler;4711\n" + rows), "MWh");
  EXPECT_EQ(unit_in("All values are in kilowatt hours.\n\n" + rows), "kilowatt-hours");
  EXPECT_EQ(unit_in("Consumption (kWh)\n\n" + rows), "kWh");
  EXPECT_EQ(unit_in("Unit;kW;m3\nMeter;1;2\ntime;a;b\n2024-06-13 00:00;1;2\n", "b"), "m3");
  EXPECT_EQ(unit_in("System size (kW);4\n\n" + rows), "");
  EXPECT_EQ(unit_in("Unit: Scheffel\n\n" + rows), "?Scheffel");
  EXPECT_EQ(unit_in("Unit;4B\nBusiness unit;North\n\n" + rows), "");
  EXPECT_EQ(unit_in("Unit;kVAh\n\n" + rows), "?kVAh");
}

TEST(FileUnits, InAColumnOfTheirOwn) {
  const std::string far = "kind;unit;time;value;flag\nPA;W;2024-06-13 00:00;1;0\nPA;W;2024-06-13 01:00;2;0\n";
  EXPECT_EQ(unit_in(far, "value"), "W");
  const std::string billed = "time,usage,units,cost\n2024-06-13 00:00,1,kwh,2\n2024-06-13 01:00,-,-,-\n";
  EXPECT_EQ(unit_in(billed, "usage"), "kwh");
  EXPECT_EQ(unit_in(billed, "cost"), "");
  EXPECT_EQ(unit_in("time,value,quality\n2024-06-13 00:00,1,C\n2024-06-13 01:00,1,F\n"), "");
  EXPECT_EQ(unit_in("time,value,quality\n2024-06-13 00:00,1,final (F)\n2024-06-13 01:00,1,actual\n"), "");
  EXPECT_EQ(unit_in("time,value,type\n2024-06-13 00:00,1,Active Import (kW)\n"), "kW");
  EXPECT_EQ(unit_in("time,value,unit\n2024-06-13 00:00,1,Scheffel\n"), "?Scheffel");
  EXPECT_THAT(fault("time,value,unit\n2024-06-13 00:00,1,kWh\n2024-06-13 01:00,1,Wh\n"),
              AllOf(HasSubstr(":3"), HasSubstr("from 'kWh' to 'Wh'")));
}

}  // namespace
}  // namespace gridwright::test::readers
