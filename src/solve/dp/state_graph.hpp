#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solve/dp/structure.hpp"

namespace gridwright::dp {

/// Values for the switches of one step, one bit for each.
using Setting = std::uint32_t;

/// All schedules that the rows of some units allow, as paths through a layered graph (a decision diagram). A state
/// holds the sums so far of the rows that reach into later steps. For a plant, that amounts to whether it is on and how
/// long ago it switched.
class StateGraph {
 public:
  struct Arc {
    int from = 0;
    int to = 0;
    Setting setting = 0;
  };

  /// The arcs of one step. The first layer starts from one state, and the last ends in one.
  struct Layer {
    int states_before = 0;
    int states_after = 0;
    std::vector<Arc> arcs;
  };

  /// Absent if a step would need more than `most_arcs`.
  static std::optional<StateGraph> build(const Structure& structure, std::vector<bool> units, int most_arcs);

  [[nodiscard]] bool has_unit(int unit) const { return unit >= 0 && units_[unit]; }
  /// The columns that the bits of a setting stand for.
  [[nodiscard]] const std::vector<int>& switches(int step) const { return switches_[step]; }
  [[nodiscard]] const Layer& layer(int step) const { return layers_[layer_of_step_[step]]; }

 private:
  class Builder;

  std::vector<bool> units_;
  std::vector<std::vector<int>> switches_;
  std::vector<Layer> layers_;  ///< Steps with the same rows share one.
  std::vector<int> layer_of_step_;
};

}  // namespace gridwright::dp
