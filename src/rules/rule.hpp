#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "components/devices.hpp"

namespace gridwright {

/// A way to run a system that knows only the present step. docs/equations/operation.md describes each.
struct Rule {
  enum class Kind { proportional, self_consumption, peak_shaving, load_following, cycle_charging };
  static constexpr std::array<std::string_view, 5> names{"proportional", "self-consumption", "peak-shaving",
                                                         "load-following", "cycle-charging"};

  Kind kind = Kind::self_consumption;
  std::optional<double> setting;  ///< The import to stay below, or the level to charge to.

  /// Reads "cycle-charging" or "peak-shaving=80 kW". Throws InputError.
  static Rule parse(const std::string& text);
  /// Throws InputError if the devices lack what it works with.
  void check(const Devices& devices) const;
  [[nodiscard]] bool runs_gensets() const { return kind == Kind::load_following || kind == Kind::cycle_charging; }
};

}  // namespace gridwright
