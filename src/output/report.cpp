#include "output/report.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "components/asset_type.hpp"
#include "core/text.hpp"
#include "couplings/community.hpp"
#include "gridwright/gridwright.hpp"
#include "input/planning/scenario_tree.hpp"
#include "output/json.hpp"
#include "output/labels.hpp"
#include "output/packing.hpp"
#include "output/result/merged_members.hpp"
#include "output/result/views/condition_views.hpp"

namespace gridwright {

std::string_view report_template();

namespace page {

// nlohmann::json finds these by argument-dependent lookup.
void to_json(Json& json, const Amount& amount) { json = {{"value", json_number(amount.value)}, {"unit", amount.unit}}; }
void to_json(Json& json, const Axis& axis) { json = {{"label", axis.label}, {"unit", axis.unit}}; }

void to_json(Json& json, const Table& table) {
  json = {{"title", table.title}, {"note", table.note},       {"total", table.total},
          {"basis", table.basis}, {"columns", table.columns}, {"rows", Json::array()}};
  for (const std::vector<Cell>& cells : table.rows) {
    Json& row = json["rows"].emplace_back(Json::array());
    for (const Cell& cell : cells) std::visit([&](const auto& content) { row.emplace_back(content); }, cell);
  }
}

void to_json(Json& json, const Curve& curve) {
  json = {{"name", curve.name}, {"values", Json::array()}, {"positions", curve.positions}, {"overlay", curve.overlay}};
  for (const std::optional<double> value : curve.values) json["values"].push_back(json_number(value));
}

void to_json(Json& json, const Chart& chart) {
  json = {
      {"kind", chart.kind},  {"title", chart.title},           {"note", chart.note},     {"x", chart.x},
      {"y", chart.y},        {"categories", chart.categories}, {"curves", chart.curves}, {"baseline", chart.baseline},
      {"basis", chart.basis}};
  if (!chart.rows.empty()) json["rows"] = chart.rows;
}

void to_json(Json& json, const Chapter& chapter) {
  json = {{"title", chapter.title}, {"charts", chapter.charts}, {"tables", chapter.tables}};
}

void to_json(Json& json, const Figure& figure) {
  json = figure.amount;
  json.update({{"label", figure.label}, {"path", figure.path}, {"basis", figure.basis}});
}

}  // namespace page

namespace {

/// An asset with all that the charts need to know about its type.
Json asset_json(const std::string& name, const std::string& type_name) {
  const AssetType* type = type_name == pool_link_type().section.name ? &pool_link_type() : find_asset_type(type_name);
  if (type == nullptr) throw std::logic_error("There is no asset type '" + type_name + "'.");
  Json json{{"name", name}, {"type", type_name}, {"category", name_of(type->category)}};
  if (!type->presentation.chart_colour.empty()) json["colour"] = type->presentation.chart_colour;
  for (const Field& field : type->section.fields) {
    if (field.role == FieldRole::size && field.measure == &measures::power && field.name != "size")
      json["power_sizes"].push_back(field.name);
  }
  return json;
}

/// What the charts call a column that is in no bus's balance. It is empty if no chart shows that column.
std::string_view chart_role(const ResultSeries& series) {
  if (series.of_bus && series.dimension == Dimension::price) return "price";
  switch (series.role) {
    case FlowRole::state_of_charge: return "state_of_charge";
    case FlowRole::original_load: return "original_load";
    case FlowRole::shifted_load: return "shifted_load";
    default: return "";
  }
}

/// The flows, states of charge and prices, and the loads of which something is shifted or curtailed.
BusColumns charted_columns(const Operation& operation) {
  const Dispatch& dispatch = operation.dispatch;
  BusColumns charted{operation.system.buses, dispatch.columns()};
  std::erase_if(charted.columns, [&](const ResultSeries& series) {
    if (series.role != FlowRole::original_load && series.role != FlowRole::shifted_load)
      return series.sign() == 0 && chart_role(series).empty();
    return dispatch.sum(series.owner, FlowRole::shifted_load).is(0) &&
           dispatch.sum(series.owner, FlowRole::shed_load).is(0);
  });
  return charted;
}

Json operation_json(const Operation& operation, const BusColumns& charted, const Labels& labels, bool is_tight) {
  const auto pack = is_tight ? packed_tightly : packed;
  const TimeAxis& axis = operation.system.axis;
  const Zone zone = axis.zone();
  Json json{{"start", axis.at(0)},
            {"step_seconds", axis.step_seconds()},
            {"steps", axis.steps()},
            {"zone", zone.name()},
            {"year_share", axis.year_share()}};
  for (int step = 0; step < axis.steps(); ++step) {
    if (step == 0 || zone.offset(axis.at(step - 1)) != zone.offset(axis.at(step)))
      json["offsets"].push_back({{"step", step}, {"seconds", zone.offset(axis.at(step))}});
  }
  int first = 0;
  for (const Period& period : axis.periods()) {
    json["periods"].push_back({{"steps", period.steps}, {"weight", period.weight}});
    if (axis.is_dated()) json["periods"].back()["start"] = axis.at(first);
    first += period.steps;
  }
  for (const Bus& bus : charted.buses) json["buses"].push_back({{"name", bus.name}, {"carrier", bus.carrier}});
  for (const ResultSeries& series : charted.columns) {
    json["traces"].push_back({{"owner", series.of_bus ? series.owner : labelled(labels, series.owner)},
                              {"of_bus", series.of_bus},
                              {"name", series.name},
                              {"unit", unit_of(series.dimension)},
                              {"bus", series.bus},
                              {"sign", series.sign()},
                              {"values", pack(series.values, axis.steps())}});
    if (const std::string_view role = chart_role(series); !role.empty()) json["traces"].back()["role"] = role;
  }
  for (const auto& [label, unit, values] : shown_input_series(operation.system))
    json["given"].push_back(
        {{"label", labelled(labels, label)}, {"unit", unit}, {"values", pack(values, axis.steps())}});
  return json;
}

std::string embedded(const Json& data) {
  // Without a "<", no text can end the element that holds the data.
  return replace_all(data.dump(-1, ' ', false, Json::error_handler_t::replace), "<", "\\u003c");
}

/// An operation in at most `room` bytes, as far as tighter packing and merging a community's members can achieve that.
Json fitted_operation(const Operation& operation, const Labels& labels, std::ptrdiff_t room) {
  const System& system = operation.system;
  const BusColumns charted = charted_columns(operation);
  // A 32-bit float takes 16/3 characters in base 64.
  const bool is_tight = operation.tree != nullptr || std::ssize(charted.columns) * system.axis.steps() * 16 / 3 > room;
  Json json = operation_json(operation, charted, labels, is_tight);
  std::size_t kept = 0;
  for (const Community& community : system.communities) kept += community.members.size();
  while (kept > 0) {
    const std::ptrdiff_t size = std::ssize(embedded(json));
    if (size <= room) break;
    kept = std::min(kept * 3 / 4, kept * std::max<std::ptrdiff_t>(room, 0) / size);
    json = operation_json(operation, merge_small_members(system, charted, kept), labels, true);
  }
  return json;
}

/// The blocks that a reader can choose, as far as they fit into `room` bytes. The stages of the most probable scenario
/// come first, and then the other scenarios, from the dearest on.
Json blocks_json(const ScenarioTree& tree, const std::vector<Outcome>& blocks, const Labels& labels,
                 std::ptrdiff_t room) {
  std::vector<double> costs(tree.scenario_count());
  for (int block = 0; block < tree.block_count(); ++block)
    costs[block % tree.scenario_count()] += tree.shares[block / tree.scenario_count()] * blocks[block].annual_cost;
  costs[tree.likeliest()] = infinity;
  std::vector<int> order(tree.block_count());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int one, int other) {
    return std::pair(costs[one % tree.scenario_count()], other % tree.scenario_count()) >
           std::pair(costs[other % tree.scenario_count()], one % tree.scenario_count());
  });
  Json json{{"stages", Json::array()},
            {"scenarios", tree.scenarios},
            {"shown", tree.shown_block()},
            {"operations", std::vector<Json>(tree.block_count())}};
  for (const Stage& stage : tree.stages) json["stages"].push_back(std::to_string(stage.year));
  room -= std::ssize(embedded(json));
  for (const int block : order) {
    if (block == tree.shown_block()) continue;
    const Operation own{tree.blocks[block], blocks[block].dispatch};
    Json operation = operation_json(own, charted_columns(own), labels, true);
    if ((room -= std::ssize(embedded(operation))) < 0) break;
    json["operations"][block] = std::move(operation);
  }
  return json;
}

/// Writes "battery: power" for "battery.power". The workbook keeps the latter, since formulas look rows up by it.
std::vector<page::Chapter> readable_chapters(const page::Document& document) {
  Labels names;
  for (const auto& [name, type] : document.assets) names[name] = name;
  std::vector<page::Chapter> chapters = document.chapters;
  for (page::Chapter& chapter : chapters) {
    for (page::Table& table : chapter.tables) apply_labels(names, table);
  }
  return chapters;
}

}  // namespace

std::string report_html(const page::Document& document, const Operation* operation) {
  Json data{{"title", document.title},
            {"description", document.description},
            {"version", version()},
            {"currency", document.currency},
            {"status", document.status},
            {"answer", document.answer},
            {"figures", document.figures},
            {"assets", Json::array()},
            {"sections", readable_chapters(document)},
            {"inputs", document.inputs},
            {"causes", document.causes},
            {"warnings", document.warnings},
            {"author", document.author},
            {"logo", document.logo},
            {"notes", document.notes}};
  for (const auto& [name, type] : document.assets) data["assets"].push_back(asset_json(name, type));
  constexpr std::ptrdiff_t most_bytes = 9'500'000;
  const auto room = [&] { return most_bytes - std::ssize(report_template()) - std::ssize(embedded(data)); };
  Json shown = operation != nullptr ? fitted_operation(*operation, document.labels, room()) : Json();
  data["operation"] = std::move(shown);
  if (operation != nullptr && operation->tree != nullptr) {
    Json blocks = blocks_json(*operation->tree, *operation->blocks, document.labels, room());
    data["blocks"] = std::move(blocks);
  }
  return replace_all(report_template(), "REPORT_DATA", embedded(data));
}

}  // namespace gridwright
