#include "input/planning/mean_records.hpp"

#include <cmath>

namespace gridwright {
namespace {

using Counterparts = std::vector<std::pair<const Record*, double>>;

Kind kind_of(const Record& parent, const Record& child) {
  const Field* field = parent.section != nullptr ? parent.section->find(child.name) : nullptr;
  return field != nullptr ? field->kind : Kind::number;
}

/// An entry that is named after a bus holds that bus's index beside its series.
void average_value(Record& record, const Counterparts& others, bool is_named_after_a_bus) {
  // Summing the differences keeps a value that all scenarios share exactly as it is.
  const Series own = record.as_series();
  Series change;
  double probability = 0;
  for (const auto& [other, weight] : others) {
    const Series difference = other->as_series() - own;
    if (!std::isfinite(difference.lowest() + difference.highest())) continue;
    change = change + weight * difference;
    probability += weight;
  }
  if (change.is(0)) return;
  const Series mean = own + change / probability;
  record.given = true;
  if (!is_named_after_a_bus) record.value = mean[0];
  record.values = std::make_shared<Series>(mean);
}

void average_all(Record& record, const Counterparts& others, Kind own_kind) {
  for (std::size_t index = 0; index < record.children.size(); ++index) {
    Record& child = record.children[index];
    Counterparts below;
    for (const auto& [other, weight] : others) {
      const Record* item = index < other->children.size() ? &other->children[index] : nullptr;
      const Record* found = child.name.empty() ? item : other->find(child.name);
      if (found != nullptr && found->is_map == child.is_map) below.emplace_back(found, weight);
    }
    const Kind kind = kind_of(record, child);
    if (child.children.empty() && kind != Kind::bus && kind != Kind::flag && kind != Kind::whole)
      average_value(child, below, own_kind == Kind::bus_series);
    average_all(child, below, kind);
  }
}

}  // namespace

std::string MeanRecords::key_of(const Record& record) { return std::string(record.section->name) + " " + record.name; }

void MeanRecords::average(Record& record) const {
  Counterparts others;
  for (const Weighted& each : seen_.at(key_of(record))) others.emplace_back(&each.record, each.probability);
  average_all(record, others, Kind::map);
}

}  // namespace gridwright
