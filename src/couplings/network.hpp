#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "model/data/impedance.hpp"

namespace gridwright {

struct BlockModel;

/// The feeder: the buses that have a voltage, and the lines and transformers between them (docs/equations/feeder.md).
struct Network {
  struct Node {
    int bus = 0;
    int parent = -1;       ///< The node before it on the shortest way from the slack.
    Series energised = 1;  ///< 0 in the steps in which open lines cut it off from the slack.
  };
  struct Branch {
    std::string name;
    Place place;
    Impedance impedance;
    int from = 0;  ///< Its ends, as indices of nodes.
    int to = 0;
  };
  /// By how much a linear limit is tightened on each side, because the AC power flow broke the true one.
  struct Margin {
    Series lower;
    Series upper;
  };
  struct Margins {
    std::map<std::string, Margin> voltages;  ///< By bus, in the terms of `deviation`.
    std::map<std::string, Margin> flows;     ///< By branch, in kW.
  };

  /// The slack comes first, and every other node after its parent.
  std::vector<Node> nodes;
  /// Branch k joins node k + 1 to its parent. The branches after those close loops.
  std::vector<Branch> branches;
  std::map<int, int> node_of_bus;  ///< It includes the buses of members who sit on the feeder.
  std::optional<double> min_voltage;
  std::optional<double> max_voltage;
  Place place;
  Margins margins;

  /// The linear model's variable for a voltage per unit: (v^2 - 1) / 2, which is about v - 1.
  static double deviation(double voltage) { return (voltage * voltage - 1) / 2; }
  [[nodiscard]] bool has_voltage_limits() const { return min_voltage || max_voltage; }
  [[nodiscard]] bool is_radial() const { return branches.size() + 1 == nodes.size(); }

  /// Writes the linearised power flow and its limits. Call it after all assets. If there is a limit on voltages, each
  /// bus gets the column `voltage`, which holds 1 + `deviation` until the AC power flow replaces it.
  void build(BlockModel& model) const;
};

}  // namespace gridwright
