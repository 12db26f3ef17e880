#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/series.hpp"

namespace gridwright {

/// A reserve product, and the assets that may provide it. Its series cover the whole horizon.
struct ReserveProduct {
  /// The name of a market's one product. Its columns are then the sums over all products too.
  static constexpr std::string_view only_name = "reserve";

  std::string name;
  /// What a kW earns in an hour, for being held and for the energy that it is expected to deliver.
  Series up_revenue;
  Series down_revenue;
  Series up_activation;  ///< The share of what is held that is expected to be called for.
  Series down_activation;
  Series block_starts = 1;  ///< 0 where a step has to hold the same as the step before.
  bool is_symmetric = false;
  double hours = 1;     ///< How long the reserve has to last.
  double response = 1;  ///< The hours within which it has to be delivered.
  std::vector<std::string> assets;

  [[nodiscard]] bool is_activated() const {
    const auto is_absent = [](const Series& share) { return share.is_constant() && share[0] == 0; };
    return !is_absent(up_activation) || !is_absent(down_activation);
  }
  [[nodiscard]] std::string up_column() const { return name + "_up"; }
  [[nodiscard]] std::string down_column() const { return name + "_down"; }
};

}  // namespace gridwright
