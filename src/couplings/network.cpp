#include "couplings/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "couplings/kirchhoff.hpp"
#include "model/block_builder.hpp"
#include "model/block_model.hpp"

namespace gridwright {
namespace {

/// The lossless power flow of one block, linear in the squares of the voltages (LinDistFlow).
class LinearPowerFlow {
 public:
  LinearPowerFlow(const Network& network, BlockModel& model)
      : network_(network), model_(model), slice_(model.block.slice), scale_(longest_path(network)) {}

  void write() {
    for (const Network::Branch& branch : network_.branches) tighten_rating(branch);
    const bool has_limits = network_.has_voltage_limits();
    // In a tree, the balances of the buses fix all flows.
    if (network_.is_radial() && !has_limits) return;
    const std::vector<Expression> reactive = network_.is_radial() ? downstream_loads() : balanced_flows();
    const std::vector<Expression> voltages = squared_voltages();
    std::vector<AngleDifference> angles;
    for (std::size_t index = 0; index < network_.branches.size(); ++index) {
      const Network::Branch& branch = network_.branches[index];
      BlockBuilder builder(model_, branch.name, branch.place);
      const Expression& active = model_.flows.at(branch.name, "flow");
      const double r = branch.impedance.resistance / scale_;
      const double x = branch.impedance.reactance / scale_;
      const double ratio = branch.impedance.ratio;
      // ratio^2 v_from^2 - v_to^2 = 2 (r P + x Q), and angle_from - angle_to = x P - r Q
      builder.require(
          "voltage",
          ratio * ratio * voltages[branch.from] - voltages[branch.to] + Network::deviation(ratio) / scale_ ==
              r * active + x * reactive[index],
          closed(branch));
      angles.push_back(
          {branch.name, branch.from, branch.to, x * active - r * reactive[index], std::hypot(r, x), closed(branch)});
    }
    require_voltage_law(model_, angles);
    for (std::size_t node = 1; has_limits && node < network_.nodes.size(); ++node)
      limit_voltage(network_.nodes[node], voltages[node]);
  }

 private:
  /// Voltages are counted in this impedance times 1 kW, which keeps them at the magnitude of flows.
  static double longest_path(const Network& network) {
    std::vector<double> paths{0};
    for (std::size_t node = 1; node < network.nodes.size(); ++node) {
      const Impedance& own = network.branches[node - 1].impedance;
      paths.push_back(paths[network.nodes[node].parent] + std::hypot(own.resistance, own.reactance));
    }
    return *std::max_element(paths.begin(), paths.end());
  }

  [[nodiscard]] BlockBuilder builder_of(const Network::Node& node) const {
    return {model_, model_.buses[node.bus].name, model_.buses[node.bus].place};
  }

  [[nodiscard]] Series closed(const Network::Branch& branch) const {
    return slice_.cut(branch.impedance.in_service).map([](double share) { return share > 0 ? 1 : 0; });
  }

  /// That of the slack is 0.
  [[nodiscard]] std::vector<Expression> squared_voltages() const {
    std::vector<Expression> variables(1);
    for (std::size_t node = 1; node < network_.nodes.size(); ++node)
      variables.push_back(builder_of(network_.nodes[node]).signed_variable("squared_voltage"));
    return variables;
  }

  /// The slack supplies all reactive power, so a node that is cut off from it has none.
  [[nodiscard]] std::vector<Expression> reactive_loads() const {
    std::vector<Expression> loads(network_.nodes.size());
    for (const Flows::Flow& flow : model_.flows.all()) {
      if (flow.column.role != FlowRole::reactive_load) continue;
      const int node = network_.node_of_bus.at(flow.column.bus);
      loads[node] += slice_.cut(network_.nodes[node].energised) * flow.expression;
    }
    return loads;
  }

  /// In a tree, a branch carries the reactive loads behind it.
  [[nodiscard]] std::vector<Expression> downstream_loads() const {
    std::vector<Expression> loads = reactive_loads();
    std::vector<Expression> flows(network_.branches.size());
    for (auto node = static_cast<int>(network_.nodes.size()) - 1; node > 0; --node) {
      const Network::Branch& branch = network_.branches[node - 1];
      // A sum that depends on decisions gets a column, or each would appear in the rows of all branches above it.
      if (loads[node].terms.size() > 1) {
        BlockBuilder builder(model_, branch.name, branch.place);
        const Expression sum = builder.signed_variable("reactive_flow");
        builder.require("reactive_flow", sum == loads[node]);
        loads[node] = sum;
      }
      flows[node - 1] = (branch.to == node ? 1.0 : -1.0) * loads[node];
      loads[network_.nodes[node].parent] += loads[node];
    }
    return flows;
  }

  [[nodiscard]] std::vector<Expression> balanced_flows() const {
    std::vector<Expression> lacking = reactive_loads();
    std::vector<Expression> flows;
    for (const Network::Branch& branch : network_.branches) {
      const Series most = closed(branch).map([](double is_closed) { return is_closed > 0 ? infinity : 0; });
      flows.push_back(
          BlockBuilder(model_, branch.name, branch.place).signed_variable("reactive_flow", 0.0 - most, most));
      lacking[branch.from] += flows.back();
      lacking[branch.to] -= flows.back();
    }
    for (std::size_t node = 1; node < network_.nodes.size(); ++node)
      builder_of(network_.nodes[node]).require("reactive_balance", lacking[node] == 0.0);
    return flows;
  }

  [[nodiscard]] Network::Margin margin_of(const std::map<std::string, Network::Margin>& margins,
                                          const std::string& name) const {
    const auto found = margins.find(name);
    if (found == margins.end()) return {};
    return {slice_.cut(found->second.lower), slice_.cut(found->second.upper)};
  }

  void limit_voltage(const Network::Node& node, const Expression& voltage) const {
    const std::string& name = model_.buses[node.bus].name;
    const Network::Margin margin = margin_of(network_.margins.voltages, name);
    const auto bound = [&](std::optional<double> limit, const Series& inwards, double open) {
      if (!limit) return Series(open);
      return Series::combine((Network::deviation(*limit) + inwards) / scale_, slice_.cut(node.energised),
                             [&](double value, double energised) { return energised > 0 ? value : open; });
    };
    // A kW that is shed moves each voltage by up to one unit. With this firmness the limit is named, and not that load.
    const double firmness = 1e-4 / static_cast<double>(network_.nodes.size());
    BlockBuilder(model_, name, network_.place)
        .require_between(
            "voltage_limit", voltage, bound(network_.min_voltage, margin.lower, -infinity),
            bound(network_.max_voltage, -1.0 * margin.upper, infinity),
            {.failure = fmt::format("passes a voltage limit at bus {}", name),
             .fix = "Widen the limit, lower an impedance, or let load or generation near that bus give way.",
             .dimension = Dimension::share,
             .firmness = firmness,
             .scale = scale_});
    model_.flows.add({.owner = name, .name = "voltage", .dimension = Dimension::share, .of_bus = true},
                     1.0 + scale_ * voltage);
  }

  void tighten_rating(const Network::Branch& branch) const {
    const auto rating = model_.coupling_terms.line_ratings.find(branch.name);
    if (rating == model_.coupling_terms.line_ratings.end()) return;
    const Network::Margin margin = margin_of(network_.margins.flows, branch.name);
    const Expression& flow = model_.flows.at(branch.name, "flow");
    BlockBuilder builder(model_, branch.name, branch.place);
    if (!margin.upper.is(0)) builder.require("forward_current", flow <= rating->second - margin.upper, margin.upper);
    if (!margin.lower.is(0))
      builder.require("backward_current", -1.0 * flow <= rating->second - margin.lower, margin.lower);
  }

  const Network& network_;
  BlockModel& model_;
  const TimeSlice& slice_;
  double scale_;
};

}  // namespace

void Network::build(BlockModel& model) const { LinearPowerFlow(*this, model).write(); }

}  // namespace gridwright
