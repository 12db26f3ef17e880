#pragma once

#include <string>

#include "core/diagnostics.hpp"

namespace gridwright {

/// A target for the whole system, such as a renewable share or a cap on emissions.
struct Limit {
  enum class Type {
    min_renewable_share,
    min_renewable_share_of_use,
    max_emissions,
    min_autonomy,
    net_zero,
    min_self_sufficient_hours
  };

  static constexpr std::size_t type_count = 6;

  Type type;
  std::string name;
  double value = 0;     ///< For `net_zero`, the net imports allowed in a year.
  std::string carrier;  ///< Empty for all.
  Place place;
  bool is_imposed = true;  ///< If false, its figure is only reported.

  [[nodiscard]] bool counts_hours() const { return type == Type::min_self_sufficient_hours; }
  [[nodiscard]] bool is_share() const { return type != Type::max_emissions && type != Type::net_zero; }
  /// A target of 0% is not imposed, since losses could take the share's formula below 0.
  void set_target(double target) {
    value = target;
    is_imposed = target > 0 || !is_share();
  }
};

}  // namespace gridwright
