#include "core/schema/record.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "components/presets/presets.hpp"
#include "input/sections/sections.hpp"
#include "input/yaml/record_reader.hpp"

namespace gridwright {
namespace {

auto throws_naming(const std::string& key) {
  return testing::ThrowsMessage<std::logic_error>(testing::HasSubstr("'" + key + "'"));
}

/// The record of one asset on the bus `power`. Its faults are ignored.
Record asset_record(const std::string& yaml) {
  Diagnostics diagnostics;
  RecordReader reader(diagnostics);
  reader.buses = {"power"};
  const Node root = parse_document("{assets: {one: " + yaml + "}}", "scenario.yaml");
  return reader.read_entry(root, *scenario_section().find("assets"), "").children.at(0);
}

TEST(Record, AKeyThatIsNotDeclaredIsAnError) {
  Record grid = asset_record("{type: grid, bus: power, import: {}}");
  EXPECT_THAT([&] { return grid.number("sise"); }, throws_naming("sise"));
  EXPECT_THAT([&] { return grid.has("cost"); }, throws_naming("cost"));
  EXPECT_THAT([&] { return grid["import"].text("prize"); }, throws_naming("prize"));
  EXPECT_THAT([&] { return grid["bus"].flag("below"); }, throws_naming("below"));
  EXPECT_THAT([&] { grid.set("ceiling", 1); }, throws_naming("ceiling"));
}

TEST(Record, TheKeysOfAnAbsentOrRefusedMapAreBlankButStillChecked) {
  for (const std::string exports : {"", ", export: 3"}) {
    const Record grid = asset_record("{type: grid, bus: power, import: {}" + exports + "}");
    EXPECT_TRUE(std::isnan(grid["export"].number("price")));
    EXPECT_FALSE(grid["export"]["forecast"].has("error"));
    EXPECT_THAT([&] { return grid["export"]["forecast"].has("eror"); }, throws_naming("eror"));
  }
}

TEST(Record, UsersCannotWriteAnInternalKey) {
  const Record store = asset_record("{type: storage, bus: power, generates: true}");
  EXPECT_TRUE(store.refused);
  EXPECT_FALSE(store.flag("generates"));
}

TEST(Record, APresetGivesEveryKeyOfItsCoreType) {
  const Record store = core_record(asset_record("{type: power_to_gas, bus: power, loss: 1%}"));
  EXPECT_EQ(type_of(store), find_asset_type("storage"));
  EXPECT_EQ(store.text("type"), "power_to_gas");
  EXPECT_DOUBLE_EQ(store.number("loss"), 0.01);
  EXPECT_EQ(store.number("drain"), 0);
  EXPECT_THAT([&] { return store.number("gas_efficiency"); }, throws_naming("gas_efficiency"));
}

TEST(AssetTypes, EachDeclarationRefersOnlyToWhatExists) {
  for (const AssetType& type : asset_types()) {
    SCOPED_TRACE(type.section.name);
    EXPECT_NE(type.read == nullptr, type.expand == nullptr);
    if (!type.core.empty()) {
      EXPECT_EQ(find_asset_type(type.core)->category, type.category);
    }
    for (const std::string_view key : type.section.usual) EXPECT_NE(type.section.find(key), nullptr) << key;
    const bool has_bus = std::any_of(type.section.fields.begin(), type.section.fields.end(),
                                     [](const Field& field) { return field.direction != Direction::none; });
    EXPECT_EQ(has_bus, type.category != AssetCategory::cost);
  }
}

}  // namespace
}  // namespace gridwright
