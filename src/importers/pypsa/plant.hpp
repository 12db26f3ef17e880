#pragma once

#include <string>

#include "importers/pypsa/translation.hpp"

namespace gridwright::importers::pypsa {

/// How a generator or a link may run. The bounds are shares of its capacity.
struct OperatingRange {
  Series lowest;
  Series highest;
  double factor = 1;  ///< The asset's rated flow over PyPSA's `p`.
};

struct Rating {
  Capacity capacity;
  bool is_committed = false;  ///< If so, its `min_load` holds the lower bound.
};

/// Writes the size and the availability of a source or a converter. Unless its flow may be negative, it also writes the
/// ramp and the commitment.
Rating add_plant_keys(Component& component, const OperatingRange& range, Node& asset, const std::string& name,
                      Translation& into);

}  // namespace gridwright::importers::pypsa
