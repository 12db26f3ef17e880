#include "solve/dp/decomposer.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace gridwright::dp {
namespace {

/// The time of a dynamic program grows with the arcs of a step. Three plants with short minimum up times have about
/// 120.
constexpr int arc_limit = 200;

Scales scales_of(const Program& program, const Solution& relaxed) {
  double flow = 0;
  double cost = 0;
  double volume = 0;
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    cost += std::abs(column.cost * relaxed.values[index]);
    if (column.tag.is_linking()) continue;
    flow = std::max(flow, std::abs(relaxed.values[index]));
    volume += column.cost != 0 ? std::abs(relaxed.values[index]) : 0;
  }
  for (const Row& row : program.rows) {
    if (row.lower == row.upper && !row.tag.is_linking()) flow = std::max(flow, std::abs(row.lower));
  }
  if (flow == 0) flow = 1;
  return {flow, cost > 0 ? cost / std::max(volume, 0.1 * flow * program.steps) : 1};
}

/// The value of the energy that passes through a store.
double turnover(const Structure::Store& store, const Solution& relaxed) {
  double sum = 0;
  for (std::size_t step = 1; step < store.levels.size(); ++step) {
    sum += std::abs((relaxed.values[store.levels[step]] - relaxed.values[store.levels[step - 1]]) *
                    relaxed.duals[store.equations[step]]);
  }
  return sum;
}

}  // namespace

Decomposer::Decomposer(const Program& program, const Solution& relaxed)
    : structure(program), scales(scales_of(program, relaxed)) {
  std::multimap<double, const Structure::Store*> ranked;
  for (const Structure::Store& store : structure.stores) ranked.emplace(-turnover(store, relaxed), &store);
  for (const auto& [rank, store] : ranked) stores_.push_back(store);
  group_units();
}

void Decomposer::group_units() {
  std::vector<bool> units(structure.unit_count, true);
  if (std::optional<StateGraph> all = StateGraph::build(structure, units, arc_limit)) {
    graphs_.push_back(std::move(*all));
    return;
  }
  // Each unit joins the last group if it fits there, and else begins a new one.
  units.assign(units.size(), false);
  for (int unit = 0; unit < structure.unit_count; ++unit) {
    units[unit] = true;
    if (std::optional<StateGraph> joined =
            graphs_.empty() ? std::nullopt : StateGraph::build(structure, units, arc_limit)) {
      graphs_.back() = std::move(*joined);
      continue;
    }
    std::vector<bool> alone(units.size());
    alone[unit] = true;
    if (std::optional<StateGraph> own = StateGraph::build(structure, alone, arc_limit)) {
      graphs_.push_back(std::move(*own));
      units = std::move(alone);
    } else {
      units[unit] = covers_all_units_ = false;
    }
  }
  if (!graphs_.empty()) return;
  if (std::optional<StateGraph> none = StateGraph::build(structure, units, arc_limit))
    graphs_.push_back(std::move(*none));
}

const Decomposition* Decomposer::decomposition(int group, int store, Decomposition::Purpose purpose) {
  if (purpose == Decomposition::Purpose::schedule && store_count() <= 1) {
    const Decomposition* plain = decomposition(group, store, Decomposition::Purpose::bound);
    if (plain == nullptr || plain->mixed_rows.empty()) return plain;
  }
  std::unique_ptr<Decomposition>& known = built_[{group, store, purpose}];
  const Structure::Store* chosen = stores_.empty() ? nullptr : stores_[store];
  if (!known) known = std::make_unique<Decomposition>(structure, graphs_[group], chosen, purpose);
  return known->fits() ? known.get() : nullptr;
}

}  // namespace gridwright::dp
