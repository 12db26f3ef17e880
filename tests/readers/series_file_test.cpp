#include "readers/series_file.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/text.hpp"
#include "readers/reading.hpp"
#include "readers/standard_profile.hpp"

namespace gridwright::test::readers {
namespace {

using Stamps = ReadOptions::Stamps;

TEST(Tables, EverySpellingOfAStampGivesTheSameAxis) {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"2024-03-25T14:00:00Z", "2024-03-25T14:30:00Z"},
      {"2024-03-25 09:00-05:00", "2024-03-25 09:30-05:00"},
      {"2024-03-25T19:30:00.000+0530", "2024-03-25T20:00:00.000+0530"},
      {"25.03.2024 14:00", "25.03.2024 14:30"},
      {"Mo, 25.3.24 14:00 Uhr", "Mo, 25.3.24 14:30 Uhr"},
      {"maanantai 25.3.2024 14:00", "maanantai 25.3.2024 14:30"},
      {"lun. 25/03/2024 14:00", "lun. 25/03/2024 14:30"},
      {"poniedziałek, 25.03.2024 14:00", "poniedziałek, 25.03.2024 14:30"},
      {"Monday, March 25, 2024 2:00 PM", "Monday, March 25, 2024 2:30 PM"},
      {"2024-03-25 14:00\u00A0to\u00A02024-03-25 14:30", "2024-03-25 14:30\u00A0to\u00A02024-03-25 15:00"},
      {"25/03/2024;14:00:00", "25/03/2024;14:30:00"},
      {"3/25/2024 2:00 PM", "3/25/2024 2:30 PM"},
      {"25 Mar 2024 14:00", "25 Mar 2024 14:30"},
      {"25. März 2024 15:00 MEZ", "25. März 2024 15:30 MEZ"},
      {"Mar 25, 2024 14:00", "Mar 25, 2024 14:30"},
      {"25.03.2024 14:00 - 25.03.2024 14:30", "25.03.2024 14:30 - 25.03.2024 15:00"},
      {"25.03.2024 14:00-14:30", "25.03.2024 14:30-15:00"},
      {"2024-03-25T14:00Z/2024-03-25T14:30Z", "2024-03-25T14:30Z/2024-03-25T15:00Z"},
      {"2024/03/25;14:00 – 14:30", "2024/03/25;14:30 – 15:00"},
      {"20240325:1400", "20240325:1430"},
      {"202403251400", "202403251430"},
      {"1711375200", "1711377000"},
      {"1711375200000", "1711377000000"},
      {"45376.583333", "45376.604167"},
  };
  for (const auto& [first, second] : spellings) {
    const std::string header = contains(first, ";") ? "date;time" : "time";
    EXPECT_EQ(seen(fmt::format("{};load\n{};1\n{};2\n", header, first, second)), "2024-03-25 14:00 | 30 | 1 2")
        << first;
  }
  EXPECT_EQ(seen("Year,Month,Day,Hour,Minute,load\n2024,3,25,14,0,1\n2024,3,25,14,30,2\n"),
            "2024-03-25 14:00 | 30 | 1 2");
  EXPECT_EQ(seen("2024-03-25 14:30 2,5\n2024-03-25 14:00 1,5\n"), "2024-03-25 14:00 | 30 | 1.5 2.5");
}

TEST(Tables, NumbersFollowTheEvidenceInTheFile) {
  EXPECT_EQ(seen("a;b\n7.752;8332,897\n950;1\n", {.column = "a"}), "| 7752 950");
  EXPECT_EQ(seen("a;b\n7.752;0.5\n950;1\n", {.column = "a"}), "| 7.752 950");
  EXPECT_EQ(seen("a\n1.234,5\n−2\n(3)\n4-\n1 000\n1'000\n5E-01\n"), "| 1234.5 -2 -3 -4 1000 1000 0.5");
  EXPECT_EQ(seen("load\n1,5\n2,25\n"), "| 1.5 2.25");
  EXPECT_EQ(seen("x,y\n1,5\n2,25\n", {.column = "y"}), "| 5 25");
  EXPECT_EQ(seen("load\n1\n\n-\n#N/A\n-9999\n5\n"), "| 1 nan nan nan nan 5");
  EXPECT_EQ(seen(",0\n0,4.5\n1,5.5\n", {.column = "2"}), "| 4.5 5.5");
}

TEST(Tables, AmbiguityNamesTheKeyThatSettlesIt) {
  const std::string dots = "25.03.2024 14:00;7.752\n25.03.2024 15:00;8.001\n";
  EXPECT_THAT(fault(dots), AllOf(HasSubstr("data.csv:1"), HasSubstr("Set decimal")));
  EXPECT_EQ(seen(dots, {.decimal = ','}), "2024-03-25 14:00 | 60 | 7752 8001");
  const std::string slashes = "01/02/2024 14:00,1\n01/02/2024 15:00,2\n";
  EXPECT_THAT(fault(slashes), HasSubstr("Set date_order"));
  EXPECT_EQ(seen(slashes, {.date_order = DateOrder::month_first}), "2024-01-02 14:00 | 60 | 1 2");
  EXPECT_EQ(seen("01/02/2024 23:00,1\n02/02/2024 00:00,2\n"), "2024-02-01 23:00 | 60 | 1 2");
  EXPECT_THAT(fault("01/01/2024,1\n01/02/2024,2\n01/03/2024,3\n"), HasSubstr("Set date_order"));
  EXPECT_THAT(fault("1,5\n2,5\n"), HasSubstr("Set separator"));
  EXPECT_THAT(fault("a,b\n1.5,2\n"), HasSubstr("Set column"));
  EXPECT_THAT(fault("load a,load b\n1.5,2\n", {.column = "load"}), HasSubstr("fits 2 columns"));
}

TEST(Tables, WhatIsBrokenIsRefusedAtItsLine) {
  const std::string head = "time,load\n2024-03-25 14:00,1\n";
  EXPECT_THAT(fault(head + "2024-03-25 15:00,1,5\n"), AllOf(HasSubstr(":3"), HasSubstr("3 fields")));
  EXPECT_THAT(fault(head + "2024-03-25 15:00,Ice\n"), AllOf(HasSubstr(":3"), HasSubstr("missing")));
  EXPECT_THAT(fault(head + "2024-03-32 15:00,2\n2024-03-25 16:00,3\n"),
              AllOf(HasSubstr(":3"), HasSubstr("not a date")));
  EXPECT_THAT(fault(head + "2024-03-25 15:00,2\n2024-03-"), HasSubstr(":4"));
  EXPECT_THAT(fault("time,load\nca. 2024-03-25 13:00,5\n2024-03-25 14:00,1\n2024-03-25 15:00,2\n"), HasSubstr(":2"));
  EXPECT_THAT(fault(head + "2024-03-25 14:00,2\n"), HasSubstr("occurs twice"));
  EXPECT_THAT(fault(head + "2024-03-25 15:00,2\n2024-03-25 16:00,2\n2024-03-25 17:07,3\n"),
              HasSubstr("whole number of steps"));
  EXPECT_THAT(fault("load\n1.5\n2,5\n3.5\n4.5\n", {.separator = ';'}), HasSubstr("one decimal mark"));
}

TEST(Tables, TitlesFootersAndTwoRowHeadersAreUnderstood) {
  const FileSeries series = read(
      "Export;25.03.2024\nMeter;4711\n\nDatum;Bezug;Einspeisung\n;kWh;kWh\n25.03.2024 14:00;1,5;0\n\n25.03.2024 "
      "15:00;2,5;0\nSumme;4;0\n",
      {.column = "BEZUG"});
  EXPECT_THAT(series.samples.values, ElementsAre(1.5, 2.5));
  EXPECT_THAT(series.samples.lines, ElementsAre(6, 8));
  EXPECT_THAT(series.units.known, ElementsAre("kWh"));
  EXPECT_EQ(seen("Loads\nname,load\nmon,1\ntue,2\nTotal,3\n"), "| 1 2");
}

TEST(Tables, WithoutStampsNoDoubtfulRowIsLeftOutSilently) {
  for (const char* content :
       {"load\nca5\n6\n7\n", "load\n5\n6\nabc\n", "load\n\n2\n3\n", "load,note\n1,a\n,\n3,b\n4,c\n"}) {
    EXPECT_THAT(texts(read(content).notes), HasSubstr("not counted as a step")) << content;
  }
  EXPECT_THAT(read("Loads\n\nload\n1\n2\nTotal\n").notes, IsEmpty());
}

TEST(Tables, MeasurementsAreNotTakenForStampsNorHeadersForFieldNumbers) {
  EXPECT_EQ(seen("load,pv\n20010,0\n20011,0\n20012,0\n", {.column = "load"}), "| 20010 20011 20012");
  EXPECT_EQ(seen("data,pv\n45000,0\n46000,0\n44000,0\n", {.column = "data"}), "| 45000 46000 44000");
  EXPECT_EQ(seen("time,1,2\n2025-01-01 00:00,5,6\n2025-01-01 01:00,7,8\n", {.column = "2"}),
            "2025-01-01 00:00 | 60 | 6 8");
}

/// Rows of the given day at these times, with the values 1, 2, 3, ...
std::string rows(const std::string& day, const std::string& times) {
  std::string text;
  int value = 0;
  for (const std::string_view time : split(times, ' ')) text += fmt::format("{} {};{}\n", day, time, ++value);
  return text;
}

TEST(ClockChanges, AutumnInEverySpelling) {
  const std::string wanted = "2024-10-26 23:30 | 30 | 1 2 3 4 5 6";
  EXPECT_EQ(seen(rows("27.10.2024", "01:30 02:00 02:30 02:00 02:30 03:00"), berlin()), wanted);
  EXPECT_EQ(seen(rows("27.10.2024", "01:30 2A:00 2A:30 2B:00 2B:30 03:00"), berlin()), wanted);
  EXPECT_EQ(seen(rows("27.10.2024", "01:30 02:00 02:00 02:30 02:30 03:00"), berlin()),
            "2024-10-26 23:30 | 30 | 1 2 4 3 5 6");
  ReadOptions at_end = berlin();
  at_end.stamps = Stamps::end;
  EXPECT_EQ(seen(rows("27.10.2024", "02:00 02:30 03:00 02:30 03:00 03:30"), at_end), wanted);
  EXPECT_EQ(seen(rows("27.10.2024", "02:00 02:30 02:00 02:30 03:00 03:30"), at_end), wanted);
  EXPECT_THAT(fault(rows("27.10.2024", "01:00 02:00 02:00 03:00")), HasSubstr("set zone"));
}

TEST(ClockChanges, SpringInEverySpelling) {
  const std::string wanted = "2024-03-30 23:00 | 60 | 1 2 3";
  for (const char* skipped : {"", "31.03.2024 02:00;\n", "31.03.2024 02:00;0\n"}) {
    EXPECT_EQ(seen(rows("31.03.2024", "00:00 01:00") + skipped + "31.03.2024 03:00;3\n", berlin()), wanted) << skipped;
  }
  EXPECT_EQ(seen("date,hour,load\n2024-03-31,1,1\n2024-03-31,2,2\n2024-03-31,3,3\n", berlin()), wanted);
  EXPECT_EQ(seen("time (CET),load\n2024-03-31 00:00,1\n2024-03-31 01:00,2\n2024-03-31 02:00,3\n"), wanted);
  EXPECT_THAT(fault(rows("31.03.2024", "00:00 01:00 02:00 03:00"), berlin()), HasSubstr("UTC+1"));
  EXPECT_THAT(texts(read(rows("31.03.2024", "00:00 01:00 03:00 04:00")).notes), HasSubstr("Check zone"));
}

TEST(ClockChanges, WrongOffsetsLoseToARegularWallClock) {
  const std::string content =
      "2024-01-05T02:00+01:00,1\n2024-01-05T03:00+00:00,2\n2024-01-05T04:00+01:00,3\n2024-01-05T05:00+01:00,4\n2024-01-"
      "05T06:00+01:00,5\n";
  EXPECT_EQ(seen(content, berlin()), "2024-01-05 01:00 | 60 | 1 2 3 4 5");
  EXPECT_THAT(texts(read(content, berlin()).notes), AllOf(HasSubstr(":2"), HasSubstr("wall clock")));
}

TEST(Timeline, StampsAtTheEndAreRecognised) {
  EXPECT_EQ(seen(rows("25.03.2024", "08:00 16:00 24:00")), "2024-03-25 00:00 | 480 | 1 2 3");
  EXPECT_EQ(seen(rows("25.03.2024", "08:00 16:00") + "26.03.2024 00:00;3\n"), "2024-03-25 00:00 | 480 | 1 2 3");
  EXPECT_EQ(seen("period end;load\n" + rows("25.03.2024", "14:00 15:00")), "2024-03-25 13:00 | 60 | 1 2");
}

TEST(Timeline, DaysAndMonthsHaveTheirOwnLengths) {
  const Samples days = read("30.03.2024;1\n31.03.2024;2\n01.04.2024;3\n", berlin()).samples;
  EXPECT_EQ(days.hours(1), 23);
  const Samples months = read("2024-01-01,1\n2024-02-01,2\n2024-03-01,3\n").samples;
  EXPECT_EQ(months.hours(1), 29 * 24);
  EXPECT_EQ(months.hours(2), 31 * 24);
}

TEST(Timeline, AbsentRowsAreGapsButALongerStepIsNot) {
  EXPECT_EQ(seen(rows("25.03.2024", "10:00 11:00 12:00 14:00")), "2024-03-25 10:00 | 60 | 1 2 3 nan 4");
  std::string content;
  for (int minutes = 0; minutes < 48 * 60; minutes += minutes < 24 * 60 ? 60 : 15)
    content += fmt::format("{},1\n", display_wall(Date{2025, 9, 30}.midnight() + 60L * minutes));
  const Samples samples = read(content).samples;
  EXPECT_EQ(samples.size(), 24 + 96);
  EXPECT_EQ(samples.gap_count(), 0);
}

TEST(Timeline, ARunningTotalBecomesAmounts) {
  EXPECT_EQ(seen("25.03.2024 10:00;100\n25.03.2024 11:00;103\n25.03.2024 12:00;110\n", {.cumulative = true}),
            "2024-03-25 10:00 | 60 | 3 7");
}

TEST(Timeline, AWeekdayThatBeginsLikeAMonthIsStillAWeekday) {
  EXPECT_EQ(seen("maanantai 14.10.2024 00:00;1\n"), "2024-10-14 00:00 | 60 | 1");
  EXPECT_EQ(seen("mar 15.10.2024 00:00;1\n"), "2024-10-15 00:00 | 60 | 1");
}

TEST(Timeline, MonthDayAndHourWithoutAYearAreATypicalYear) {
  const std::string content = "Month,Day,Hour,W\n2,28,22,1\n2,28,23,2\n3,1,0,3\nTotals,,,6\n";
  EXPECT_EQ(seen(content, berlin()), "2025-02-28 21:00 | 60 | 1 2 3");
  EXPECT_TRUE(read(content).samples.typical);
  // A day of each season is no calendar.
  EXPECT_EQ(seen("month,day,hour,W\n1,1,0,1\n4,1,0,2\n7,1,0,3\n10,1,0,4\n", {.column = "W"}), "| 1 2 3 4");
  EXPECT_EQ(seen("YEAR,DOY,W\n2024,60,1\n2024,61,2\n"), "2024-02-29 00:00 | 1440 | 1 2");
}

TEST(Timeline, EnedisStampsTheEndUnlessALargeSitesMeterBeginsAtMidnight) {
  const auto r63 = [](std::string_view first, std::string_view second) {
    const std::string_view row = "00000000000001;2024-06-01 00:00:00;2024-07-01 00:00:00;W;2024-06-13";
    return fmt::format(
        "Identifiant PRM;Date de début;Date de fin;Unité;Horodate;Valeur;Indice\n{0} {1};1;0\n{0} {2};2;0\n", row,
        first, second);
  };
  EXPECT_EQ(seen(r63("14:00", "14:30")), "2024-06-13 11:30 | 30 | 1 2");
  EXPECT_EQ(seen(r63("00:00", "00:05")), "2024-06-12 22:00 | 5 | 1 2");
}

TEST(Layouts, ADayARow) {
  std::string header = "day";
  std::string values;
  for (int number = 1; number <= 25; ++number) {
    header += fmt::format(";H{}", number);
    values += fmt::format(";{}", number);
  }
  const Samples samples =
      read(header + "\n26.10.2024" + values.substr(0, values.rfind(';')) + "\n27.10.2024" + values + "\n", berlin())
          .samples;
  ASSERT_EQ(samples.size(), 49);
  EXPECT_EQ(Zone().display(samples.edges.back()), "2024-10-27 23:00");
  EXPECT_EQ(samples.values[48], 25);
}

TEST(Layouts, JsonInItsUsualShapes) {
  const std::string wanted = "2024-03-25 14:00 | 60 | 1.234 2";
  EXPECT_EQ(seen(R"([{"t": "2024-03-25T14:00Z", "v": 1.234}, {"v": 2, "t": "2024-03-25T15:00Z"},])"), wanted);
  EXPECT_EQ(seen(R"({"unix_seconds": [1711375200, 1711378800], "price": [1.234, 2], "unit": "EUR/MWh"})"), wanted);
  EXPECT_EQ(seen(R"({"series": [[1711375200000, 1.234], [1711378800000, 2], [1711382400000, null]]})"),
            wanted + " nan");
  EXPECT_EQ(seen(R"({"load": {"2024-03-25 14:00": 1.234, "2024-03-25 15:00": 2}})"), wanted);
  EXPECT_EQ(seen("[1, NaN, 3]"), "| 1 nan 3");
}

TEST(Layouts, OmieTakesSpainAndCountsFromMadridsMidnight) {
  const std::string content = "MARGINALPDBC;\r\n2024;03;31;3;10.5;.25;\r\n2024;03;31;4;11;-.5;\r\n*\r\n";
  EXPECT_EQ(seen(content), "2024-03-31 01:00 | 60 | 0.25 -0.5");
  EXPECT_EQ(seen(content, {.column = "Portugal"}), "2024-03-31 01:00 | 60 | 10.5 11");
}

TEST(Layouts, ACountryNamesItsPriceInAnOmieReport) {
  EXPECT_EQ(seen("OMIE - Mercado de electricidad;;;22/10/2020;\n\n;1;2;\nPrecio en el sistema español (EUR/MWh);1;2;\n"
                 "Precio en el sistema portugués (EUR/MWh);3;4;\nImportación desde Portugal (MWh);5;6;\n",
                 {.column = "Portugal"}),
            "2020-10-21 22:00 | 60 | 3 4");
}

TEST(Layouts, RiverGauges) {
  const std::string usgs =
      "# a "
      "gauge\nagency_cd\tsite_no\tdatetime\t1_00060_00003\t1_00060_00003_cd\n5s\t15s\t20d\t14n\t10s\nUSGS\t01\t2020-01-"
      "01\t105\tA\nUSGS\t01\t2020-01-02\tIce\tP\n";
  EXPECT_EQ(seen(usgs), "2020-01-01 00:00 | 1440 | 105 nan");
  EXPECT_THAT(read(usgs).units.known, ElementsAre("cfs"));
  EXPECT_EQ(seen("# Title: GRDC STATION DATA FILE\nYYYY-MM-DD;hh:mm; Value\n2020-01-01;--:--; "
                 "12.500\n2020-01-02;--:--; -999.000\n"),
            "2020-01-01 00:00 | 1440 | 12.5 nan");
}

TEST(Layouts, AStandardProfileFollowsSeasonsAndHolidays) {
  // The value is 10 for winter, 20 for summer or 30 for the transition, plus the weekday.
  std::string content = ",period,weekday,g0,h0\n";
  for (const auto& [season, tens] : {std::pair("summer", 20), {"winter", 10}, {"transition", 30}}) {
    for (int row = 0; row < 7 * 96; ++row)
      content += fmt::format("2007-01-01 00:00,{},{},{},1\n", season, row / 96 + 1, tens + row / 96 + 1);
  }
  const auto on = [&](const std::string& column, const Date& day) {
    return read(content, {.column = column}).profile->lay({day.midnight(), 3600, {{1}}, Zone()})[0];
  };
  EXPECT_EQ(on("g0", {2025, 3, 20}), 14);
  EXPECT_EQ(on("g0", {2025, 3, 21}), 35);
  EXPECT_EQ(on("g0", {2025, 5, 29}), 27);  // Ascension, 39 days after 20 April
  EXPECT_EQ(on("g0", {2025, 12, 24}), 16);
  EXPECT_NEAR(on("h0", {2025, 1, 1}), 1.24203, 1e-5);
}

}  // namespace
}  // namespace gridwright::test::readers
