#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "model/data/dimension.hpp"

namespace gridwright {

/// A size in a scenario, and the range that it may take.
struct SizeRange {
  std::string name;
  Place place;
  Dimension dimension = Dimension::power;
  bool is_chosen = false;  ///< Whether the optimiser has a choice.
  double existing = 0;
  double lowest = 0;
  double highest = 0;
  std::optional<double> unit;

  /// What a pathway needs besides: the bounds on the total in service, and the terms of an addition.
  struct Terms {
    double min = 0;
    double max = infinity;
    double max_added = infinity;
    double life = infinity;
    bool has_setup = false;

    bool operator==(const Terms&) const = default;
  };
  Terms terms;
  std::string owner;
};

/// A size in a result.
struct ChosenSize {
  std::string owner;
  std::string name;
  Dimension dimension = Dimension::power;
  double total = 0;
  double existing = 0;  ///< In a pathway, this includes what earlier stages have added.
  double faded = 0;     ///< The part of the total that degradation has made unusable.
};

/// The name of a size in results. `size` goes by the asset's name, and any other key by `asset.key`.
inline std::string size_name(const std::string& asset, const std::string& key) {
  return key == "size" ? asset : asset + "." + key;
}

/// Total sizes by their names in results.
using Design = std::map<std::string, double, std::less<>>;

}  // namespace gridwright
