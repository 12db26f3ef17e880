#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "model/data/devices.hpp"

namespace gridwright {

/// A dispatch rule, which knows only the current step. docs/equations/operation.md describes each.
struct Rule {
  enum class Kind { proportional, self_consumption, peak_shaving, load_following, cycle_charging };
  static constexpr std::array<std::string_view, 5> names{"proportional", "self-consumption", "peak-shaving",
                                                         "load-following", "cycle-charging"};

  Kind kind = Kind::self_consumption;
  std::optional<double> setting;  ///< Peak shaving's import threshold, or the level that cycle charging aims at.

  /// Reads "cycle-charging" or "peak-shaving=80 kW". Throws InputError.
  static Rule parse(const std::string& text);
  /// Throws InputError if the system lacks the devices that the rule needs.
  void check(const Devices& devices) const;
  [[nodiscard]] bool runs_gensets() const { return kind == Kind::load_following || kind == Kind::cycle_charging; }
};

}  // namespace gridwright
