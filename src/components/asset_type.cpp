#include "components/asset_type.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"

namespace gridwright {

/// The function of each type. cmake/asset_types.cmake generates this list from the sources.
std::vector<AssetType (*)()> asset_type_functions();

namespace {

bool feeds(const Field& field) { return field.direction == Direction::feeds || field.direction == Direction::both; }

bool feeds_bus(const Record& asset, int bus) {
  const AssetType* type = type_of(asset);
  if (type == nullptr || (!type->feeds_only_with.empty() && !asset.has(type->feeds_only_with))) return false;
  const auto names_bus = [&](const Record& entry) { return entry.value == bus; };
  return std::any_of(type->section.fields.begin(), type->section.fields.end(), [&](const Field& field) {
    if (!feeds(field)) return false;
    const Record& entry = asset[field.name];
    return names_bus(entry) || std::any_of(entry.children.begin(), entry.children.end(), names_bus);
  });
}

}  // namespace

std::string_view name_of(AssetCategory category) {
  constexpr std::array<std::string_view, 8> names{"demand", "source", "converter", "storage",
                                                  "grid",   "line",   "cost",      "pool"};
  return names.at(static_cast<std::size_t>(category));
}

Field label_field() {
  return {
      .name = "label", .kind = Kind::text, .meaning = "What the report and the terminal call it. By default its name."};
}

Field renewable_field(std::vector<std::string_view> needs, std::string_view meaning) {
  return {.name = "renewable",
          .kind = Kind::share_or_flag,
          .measure = &measures::share,
          .range = ranges::share,
          .fallback = "false",
          .needs = std::move(needs),
          .meaning = meaning};
}

std::vector<Field> common_asset_fields() {
  return {
      {.name = "type", .kind = Kind::text, .meaning = "As the user wrote it. A preset keeps its own name."},
      {.name = "part_of", .kind = Kind::text, .meaning = "The asset that was expanded into this one and others."},
      {.name = "device", .kind = Kind::text, .meaning = "In a community, its name within its member."},
      {.name = "piece", .meaning = "The rating in kW of one panel, turbine or square metre, if the size counts these."},
      {.name = "size_degradation", .fallback = "0", .meaning = "In a pathway, a preset's yearly loss of its size."},
      {.name = "size_age", .fallback = "0", .meaning = "The years for which what exists has had that loss."},
  };
}

const std::vector<AssetType>& asset_types() {
  static const std::vector<AssetType> types = [] {
    std::vector<AssetType> declared;
    for (const auto declare : asset_type_functions()) {
      Section& section = declared.emplace_back(declare()).section;
      section.fields.push_back(label_field());
      section.internal = section.internal + common_asset_fields();
    }
    return declared;
  }();
  return types;
}

const AssetType* find_asset_type(std::string_view name) {
  for (const AssetType& type : asset_types()) {
    if (type.section.name == name) return &type;
  }
  return nullptr;
}

const AssetType* type_of(const Record& asset) {
  for (const AssetType& type : asset_types()) {
    if (&type.section == asset.section) return &type;
  }
  return nullptr;
}

bool is_of_category(const Record& asset, AssetCategory category) {
  const AssetType* type = type_of(asset);
  return type != nullptr && type->category == category;
}

const Record* main_bus_entry(const Record& asset) {
  if (asset.section == nullptr) return nullptr;
  const Record* drawn = nullptr;
  for (const Field& field : asset.section->fields) {
    if (field.kind != Kind::bus || field.direction == Direction::none || !asset.has(field.name)) continue;
    if (feeds(field)) return &asset[field.name];
    drawn = &asset[field.name];
  }
  return drawn;
}

int bus_of(const Record& record, std::string_view key) {
  return std::isnan(record.number(key)) ? 0 : static_cast<int>(record.number(key));
}

std::vector<std::string> named_feeders(const Record& entry, int bus, const std::string& own,
                                       const ReadContext& context) {
  if (entry.children.empty()) return {};
  std::vector<std::string> feeders;
  for (const Record& asset : context.assets.children) {
    if (asset.name != own && feeds_bus(asset, bus)) feeders.push_back(asset.name);
  }
  std::vector<std::string> named;
  for (const std::string& name : entry.words()) {
    if (std::find(feeders.begin(), feeders.end(), name) == feeders.end()) {
      context.diagnostics.fault(entry.place,
                                {"unknown-asset", fmt::format("No other asset {} feeds this bus.", quote(name)),
                                 feeders.empty() ? "Add one." : suggest(name, feeders)});
    } else if (std::find(named.begin(), named.end(), name) == named.end()) {
      named.push_back(name);
    }
  }
  return named;
}

bool same_carrier(const ReadContext& context, int one, int other) {
  return one == other || context.buses[one].carrier == context.buses[other].carrier;
}

}  // namespace gridwright
