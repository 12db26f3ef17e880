#pragma once

#include <vector>

#include "importers/pypsa/standard_types.hpp"
#include "importers/pypsa/translation.hpp"

namespace gridwright::importers::pypsa {

/// Turns lines and transformers into lines under DC power flow. All methods throw InputError.
class Branches {
 public:
  /// The lists hold the network's own types.
  Branches(std::vector<Component>& line_types, std::vector<Component>& transformer_types, Translation& into);

  void add_line(Component& line);
  void add_transformer(Component& transformer);

 private:
  /// `impedance` is per unit. A `rating` in MVA replaces the branch's s_nom, unless it is 0.
  void add(Component& branch, double impedance, double rating);
  [[nodiscard]] bool is_direct_current(Component& branch) const;

  Translation& into_;
  StandardTypes types_;
  double highest_voltage_ = 0;
};

}  // namespace gridwright::importers::pypsa
