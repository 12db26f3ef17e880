#include <fmt/core.h>

#include "core/text.hpp"
#include "readers/reading.hpp"

namespace gridwright::test::readers {
namespace {

/// Rows for the hours from midnight, in which {0} is the stamp and {1} counts from `first`.
std::string hours(const std::string& form, int count = 2, int first = 1, int day = 13) {
  std::string text;
  for (int row = 0; row < count; ++row)
    text += fmt::format(fmt::runtime(form), fmt::format("2024-06-{} {:02}:00", day, row), first + row);
  return text;
}

std::string values_of(const std::string& content, const std::string& column) {
  const std::string text = seen(content, {.column = column});
  return text.substr(text.rfind('|') + 2);
}

/// Each name that is offered reads a series. Gives them with their values.
std::string offered(const std::string& content) {
  const Scratch folder;
  std::vector<std::string> found;
  for (const auto& [key, title] : SeriesFile(folder.write("data.csv", content), {}).columns({}))
    found.push_back(fmt::format("{}: {}", key, values_of(content, key)));
  return join(found, "; ");
}

TEST(Labels, NameTheSeriesOfALongTable) {
  const std::string content = "time,zone,PTID,load\n" + hours("{0},North,61757,{1}\n{0},N.Y.C.,61761,{1}0\n");
  EXPECT_EQ(offered(content), "North: 1 2; N.Y.C.: 10 20");
  for (const char* column : {"nyc", "61761", "PTID 61761", "N.Y.C. / load", "load / N.Y.C."})
    EXPECT_EQ(values_of(content, column), "10 20") << column;
  for (const char* column : {"", "load"})
    EXPECT_THAT(fault(content, {.column = column}), AllOf(HasSubstr("'North' or 'N.Y.C.'"), Not(HasSubstr("--zone"))));
  EXPECT_THAT(fault(content, {.column = "Nroth"}), HasSubstr("Did you mean 'North'"));
}

TEST(Labels, ThatFitAndDoNotOverlapAreOneSeries) {
  const std::string content =
      "time;register;volume\n2024-06-13 06:00;Offtake Night;1\n2024-06-13 06:00;Injection Night;5\n"
      "2024-06-13 07:00;Offtake Day;2\n2024-06-13 07:00;Injection Day;6\n";
  EXPECT_EQ(offered(content), "Offtake: 1 2; Injection: 5 6");
  EXPECT_EQ(values_of(content, "Offtake Day"), "2");
  EXPECT_THAT(fault(content, {.column = "Day"}), HasSubstr("'Offtake Day' or 'Injection Day'"));
}

TEST(Labels, ThatChangeWhileTimeRunsOnPartNothing) {
  EXPECT_EQ(values_of("time,load,quality\n" + hours("{0},{1},real\n") + "2024-06-13 02:00,3,guess\n", ""), "1 2 3");
  const std::string autumn =
      "time,load,clock\n2024-10-27 01:00,1,summer\n2024-10-27 02:00,2,summer\n2024-10-27 02:00,3,winter\n";
  EXPECT_EQ(seen(autumn, berlin()), "2024-10-26 23:00 | 60 | 1 2 3");
}

TEST(Labels, CombineWithEachOtherAndWithColumns) {
  const std::string content =
      "time,site,flow,kW,cost\n" + hours("{0},A,in,{1},5\n{0},A,out,2{1},6\n{0},B,in,3{1},7\n{0},B,out,4{1},8\n");
  EXPECT_EQ(values_of(content, "B / in / kW"), "31 32");
  EXPECT_THAT(fault(content, {.column = "B / kW"}), HasSubstr("'B / in / kW' or 'B / out / kW'"));
  EXPECT_THAT(offered(content), StartsWith("A / in / kW: 1 2; A / in / cost: 5 5; A / out / kW: 21 22"));
}

TEST(Labels, BringTheirOwnUnit) {
  const std::string content = "time,type,value,unit\n" + hours("{0},Power,{1},kWh\n") + hours("{0},Gas,{1},m3\n", 2, 5);
  EXPECT_THAT(read(content, {.column = "gas"}).units.known, ElementsAre("m3"));
  EXPECT_THAT(read(content, {.column = "power"}).units.known, ElementsAre("kWh"));
}

TEST(Labels, WithoutAnyTheTimeZoneIsNotBlamed) {
  EXPECT_THAT(fault(hours("{0}Z,{1}\n", 4) + hours("{0}Z,{1}\n", 4, 5)),
              AllOf(HasSubstr("several series"), Not(HasSubstr("zone"))));
}

TEST(Labels, RowsOfTotalsAreLeftOutWithAWarning) {
  const std::string content =
      "from;to;kWh\n2024-06-13 00:00;2024-06-13 01:00;1\n2024-06-13 01:00;2024-06-13 02:00;2\n"
      "2024-04-01 00:00;2024-07-01 00:00;900\n";
  EXPECT_EQ(seen(content), "2024-06-13 00:00 | 60 | 1 2");
  EXPECT_THAT(texts(read(content).notes), AllOf(HasSubstr(":4"), HasSubstr("totals")));
}

TEST(Blocks, AreNamedByHeaderByTitleOrByNumber) {
  const auto block = [](const std::string& head, int first, int day = 13) {
    return head + hours("{0},{1}\n", 2, first, day);
  };
  EXPECT_EQ(offered(block("time,Delivered\n", 1) + block("\ntime,Received\n", 5)), "Delivered: 1 2; Received: 5 6");
  EXPECT_EQ(offered(block("Export\n\nKitchen\ntime,kW\n", 1) + block("\nGarage\ntime,kW\n", 5)),
            "Kitchen: 1 2; Garage: 5 6");
  EXPECT_EQ(offered(block("time,kW\nKitchen\n", 1) + block("Garage\n", 5)), "Kitchen: 1 2; Garage: 5 6");
  EXPECT_EQ(offered(block("Phase A\ntime,Wh\n", 1) + block("Sum,3\n\nTotal\ntime,Wh\n", 5)),
            "Phase A: 1 2; Total: 5 6");
  const std::string unnamed = block("time,kW\n", 1) + block("\ntime,kW\n", 5);
  EXPECT_EQ(offered(unnamed), "block 1: 1 2; block 2: 5 6");
  EXPECT_THAT(fault(unnamed), AllOf(HasSubstr(":5"), HasSubstr("2 blocks"), HasSubstr("'block 1' or 'block 2'")));
}

TEST(Blocks, MayDifferInTheirColumnsAndUnits) {
  const std::string content = "Power (kWh)\ntime,value\n" + hours("{0},{1}\n") + "\nGas\nmeter,time,value,note\n" +
                              hours("G,{0},{1},ok\n", 2, 5);
  EXPECT_THAT(read(content, {.column = "Power"}).units.known, ElementsAre("kWh"));
  EXPECT_THAT(read(content, {.column = "Gas"}).units.known, IsEmpty());
  EXPECT_EQ(values_of(content, "Gas"), "5 6");
}

TEST(Blocks, ThatContinueEachOtherAreOneSeries) {
  std::string alternating;
  std::string pages;
  for (const int day : {13, 14}) {
    const std::string title = fmt::format("\nData from 2024-06-{}\n", day);
    alternating +=
        title + "time,kWh\n" + hours("{0},1\n", 24, 1, day) + title + "time,kWh\n" + hours("{0},2\n", 24, 1, day);
    pages += fmt::format("\nPage {}\ntime,kWh\n", day) + hours("{0},{1}\n", 24, 1, day);
  }
  EXPECT_THAT(read(alternating, {.column = "block 2"}).samples.values, AllOf(SizeIs(48), Each(2)));
  EXPECT_THAT(read(pages).samples.values, SizeIs(48));
  for (const char* between : {"Meter changed,see the letter\n", "time,load 2\n"}) {
    const std::string content = "time,load 1\n" + hours("{0},{1}\n", 24) + between + hours("{0},{1}\n", 24, 1, 14);
    EXPECT_THAT(read(content, {.column = "load"}).samples.values, SizeIs(48)) << between;
  }
}

TEST(Layouts, TimeAlongTheHeader) {
  const std::string stamps = "2024-06-13T00:00Z,2024-06-13T01:00Z,2024-06-13T02:00Z\n";
  const std::string content = "entity_id,unit," + stamps + "sensor.bought,kWh,1,,3\nsensor.roof,Wh,4,5,6\n";
  EXPECT_EQ(offered(content), "sensor.bought: 1 nan 3; sensor.roof: 4 5 6");
  EXPECT_THAT(read(content, {.column = "roof"}).units.known, ElementsAre("Wh"));
  EXPECT_EQ(seen(stamps + "1,2,3\n"), "2024-06-13 00:00 | 60 | 1 2 3");
  EXPECT_EQ(seen(";13.06.2024;14.06.2024;15.06.2024\n00:00;1;3;5\n12:00;2;4;6\nSum;3;7;11\n"),
            "2024-06-13 00:00 | 720 | 1 2 3 4 5 6");
}

TEST(Layouts, ADayARowKeepsItsLabels) {
  std::string content = "date,flow,unit";
  std::string ones;
  for (int number = 1; number <= 24; ++number) {
    content += fmt::format(",H{}", number);
    ones += ",1";
  }
  content +=
      ",total\n2024-06-13,bought,kWh" + ones + ",24\n2024-06-13,sold,kWh" + replace_all(ones, "1", "2") + ",48\n";
  const FileSeries sold = read(content, {.column = "sold"});
  EXPECT_THAT(sold.samples.values, AllOf(SizeIs(24), Each(2)));
  EXPECT_THAT(sold.units.known, ElementsAre("kWh"));
}

TEST(Layouts, NoListOfAJsonFileIsLeftOut) {
  EXPECT_EQ(offered(R"([{"name": "pv", "data": [1, 2, 3]}, {"name": "wind", "data": [4, 5, 6]}])"),
            "pv: 1 2 3; wind: 4 5 6");
  EXPECT_EQ(seen(R"({"days": [{"hours": {"2024-06-13 22:00": 1, "2024-06-13 21:00": 0, "2024-06-13 23:00": 2}},
                              {"hours": {"2024-06-14 00:00": 3}}]})"),
            "2024-06-13 21:00 | 60 | 0 1 2 3");
}

}  // namespace
}  // namespace gridwright::test::readers
