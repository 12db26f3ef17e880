#include "studies/batch/serialization.hpp"

#include <nlohmann/json.hpp>

namespace gridwright {
namespace {

using nlohmann::json;

std::string one_line(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace); }

template <class Value>
json or_null(const std::optional<Value>& value) {
  return value ? json(*value) : json();
}

template <class Value>
std::optional<Value> unless_null(const json& value) {
  return value.is_null() ? std::nullopt : std::optional(value.get<Value>());
}

json encode_diagnostics(const std::vector<Diagnostic>& diagnostics) {
  json list = json::array();
  for (const Diagnostic& each : diagnostics)
    list.push_back({each.code, each.file, each.line, each.field, each.message, each.fix});
  return list;
}

std::vector<Diagnostic> decode_diagnostics(const json& list) {
  std::vector<Diagnostic> diagnostics;
  for (const json& each : list)
    diagnostics.push_back({each.at(0), each.at(1), each.at(2), each.at(3), each.at(4), each.at(5)});
  return diagnostics;
}

}  // namespace

std::string point_to_text(const Point& point) {
  json entry{{"labels", point.labels},
             {"scenario", point.scenario},
             {"overrides", point.overrides},
             {"frozen_sizes", or_null(point.frozen_sizes)},
             {"limit", point.limit},
             {"target", or_null(point.target)},
             {"free_ends", point.has_free_ends},
             {"warm_start", point.uses_warm_start},
             {"known_warnings", point.known_warnings}};
  if (const std::optional<TableLine>& source = point.source)
    entry["source"] = {source->file, source->line, source->keys};
  if (const std::optional<Strategy>& strategy = point.strategy)
    entry["strategy"] = {strategy->rule, or_null(strategy->window), or_null(strategy->commit)};
  return one_line(entry);
}

Point point_from_text(const std::string& text) {
  const json entry = json::parse(text);
  Point point{.labels = entry.at("labels"),
              .scenario = entry.at("scenario"),
              .overrides = entry.at("overrides"),
              .frozen_sizes = unless_null<Design>(entry.at("frozen_sizes")),
              .limit = entry.at("limit"),
              .target = unless_null<double>(entry.at("target")),
              .has_free_ends = entry.at("free_ends"),
              .uses_warm_start = entry.at("warm_start"),
              .known_warnings = entry.at("known_warnings")};
  if (const auto source = entry.find("source"); source != entry.end())
    point.source = TableLine{source->at(0), source->at(1), source->at(2)};
  if (const auto strategy = entry.find("strategy"); strategy != entry.end())
    point.strategy =
        Strategy{strategy->at(0), unless_null<double>(strategy->at(1)), unless_null<double>(strategy->at(2))};
  return point;
}

std::string row_to_text(const BatchRow& row, const std::string& key) {
  json entry{{"key", key}, {"status", row.status}, {"message", row.message}, {"figures", json::array()}};
  for (const Indicator& figure : row.figures)
    entry["figures"].push_back({figure.name, figure.label, figure.unit, or_null(figure.value)});
  if (!row.faults.empty()) entry["faults"] = encode_diagnostics(row.faults);
  return one_line(entry);
}

std::pair<std::string, BatchRow> keyed_row_from_text(const std::string& text) {
  const json entry = json::parse(text);
  BatchRow row{.status = entry.at("status"),
               .message = entry.at("message"),
               .faults = decode_diagnostics(entry.value("faults", json::array()))};
  for (const json& figure : entry.at("figures"))
    row.figures.push_back({figure.at(0), figure.at(1), figure.at(2), unless_null<double>(figure.at(3))});
  return {entry.at("key").get<std::string>(), std::move(row)};
}

BatchRow row_from_text(const std::string& text) { return keyed_row_from_text(text).second; }

std::string checkpoint_of(const Batch& batch) {
  return one_line(
      {{"labels", batch.labels}, {"remark", batch.remark}, {"warnings", encode_diagnostics(batch.warnings)}});
}

void restore_checkpoint(Batch& batch, const std::string& checkpoint) {
  const json entry = json::parse(checkpoint);
  entry.at("labels").get_to(batch.labels);
  entry.at("remark").get_to(batch.remark);
  batch.warnings = decode_diagnostics(entry.at("warnings"));
}

}  // namespace gridwright
