#pragma once

#include <string>
#include <vector>

#include "input/planning/scenario_tree.hpp"

namespace gridwright {

/// One change to a scenario's tree of values.
struct Update {
  Node entry;                 ///< Its key is the path that it changes.
  std::string written;        ///< The path at which it stands itself.
  bool is_generated = false;  ///< Whether its value was drawn, listed or worked out, and so does not stand there.
};

/// What the sections `pathway` and `uncertainty` say.
struct TreeSettings {
  ScenarioTree tree;  ///< Without blocks.
  /// For each stage, its own updates with those of all earlier stages before them, and its growth after them.
  std::vector<std::vector<Update>> of_stages{1};
  std::vector<std::vector<Update>> of_scenarios{1};
  bool values_information = false;
};

/// Throws InputError with all faults, including those that `diagnostics` has already.
TreeSettings read_tree_settings(const Node& root, Diagnostics& diagnostics);

}  // namespace gridwright
