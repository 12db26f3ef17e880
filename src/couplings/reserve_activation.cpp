#include "couplings/reserve_activation.hpp"

#include <algorithm>
#include <utility>

#include "model/block_model.hpp"

namespace gridwright {
namespace {

using Columns = std::map<std::string, Expression>;

/// Puts `flow` in the place of an owner's flows with this role.
void replace_flows(const Flows& flows, const std::string& owner, FlowRole role, Expression flow, Columns& columns) {
  for (const Flows::Flow& each : flows.all()) {
    if (each.column.owner == owner && each.column.role == role) columns[each.column.title()] = std::exchange(flow, {});
  }
}

/// The net flow may change its sign, so both directions get new columns. Returns the rise of the net flow.
Expression replace_pair(BlockBuilder& builder, const std::string& name, const std::string& owner, FlowRole out,
                        FlowRole in, Columns& columns) {
  const Flows& flows = builder.model().flows;
  const auto flow_like = [&](FlowRole role, const char* suffix) {
    Expression flow =
        flows.sum(owner, role).is_known() ? Expression() : builder.variable(name + suffix, infinity, tie_break::slight);
    replace_flows(flows, owner, role, flow, columns);
    return flow;
  };
  const Expression given = flow_like(out, "_out");
  const Expression taken = flow_like(in, "_in");
  if (!given.is_known() && !taken.is_known()) builder.exclude(given, taken);
  return given - taken - (flows.sum(owner, out) - flows.sum(owner, in));
}

}  // namespace

Columns flows_at_full_activation(BlockBuilder& builder, const std::string& name, Activation direction,
                                 const std::set<std::string>& owners) {
  const Flows& flows = builder.model().flows;
  const CouplingTerms& terms = builder.model().coupling_terms;
  Columns columns;
  Expression total;
  for (const auto& [owner, reserve] : terms.activations) {
    const Expression change = direction == Activation::up ? reserve.up : -1.0 * reserve.down;
    total += change;
    if (!owners.contains(owner)) continue;
    const std::string own = name + "_" + owner;
    if (const Expression output = flows.sum(owner, FlowRole::output); !output.is_known()) {
      replace_flows(flows, owner, FlowRole::output, output + change, columns);
    } else {
      builder.require(own, replace_pair(builder, own, owner, FlowRole::discharge, FlowRole::charge, columns) == change);
    }
  }
  const auto is_named = [&](const auto& grid) { return grid.second.trades && owners.contains(grid.first); };
  if (total.is_known() || std::none_of(terms.connections.begin(), terms.connections.end(), is_named)) return columns;
  Expression delivered;
  for (const auto& [grid, connection] : terms.connections) {
    if (!connection.trades) continue;
    const std::string own = name + "_" + grid;
    const Expression rise = replace_pair(builder, own, grid, FlowRole::grid_export, FlowRole::grid_import, columns);
    const Expression net = connection.sold - connection.bought + rise;
    const double size = connection.size ? connection.size->constant[0] : infinity;
    builder.model().builder.add_ranges({builder.owner(), own}, net, -1.0 * minimum(connection.import_limit, size),
                                       minimum(connection.export_limit, size));
    delivered += rise;
  }
  builder.require(name + "_delivered", delivered == total);
  return columns;
}

}  // namespace gridwright
