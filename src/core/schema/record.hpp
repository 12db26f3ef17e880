#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/series.hpp"

namespace gridwright {

/// A value from a scenario, checked against its field and in bare units. A map has one for each of its keys.
/// A value that was refused reads as NaN or as empty text, so checks that compare it stay silent.
struct Record {
  std::string name;
  Place place;
  bool given = false;  ///< False for a default.
  bool is_map = false;
  bool refused = false;  ///< Its own value, or one of its keys, has a fault.
  double value = missing;
  double per_years = 0;  ///< As Conversion::per_years.
  std::string word;
  std::shared_ptr<Series> values;  ///< Filled in once the time axis is known.
  std::vector<Record> children;

  /// The entry for a key; a blank one if it has neither a value nor a default.
  [[nodiscard]] const Record& operator[](std::string_view key) const;
  [[nodiscard]] bool has(std::string_view key) const { return (*this)[key].given; }
  [[nodiscard]] double number(std::string_view key) const { return (*this)[key].value; }
  [[nodiscard]] std::optional<double> optional(std::string_view key) const;
  [[nodiscard]] bool flag(std::string_view key) const { return number(key) == 1; }
  [[nodiscard]] const std::string& text(std::string_view key) const { return (*this)[key].word; }
  [[nodiscard]] Series series(std::string_view key) const { return (*this)[key].as_series(); }
  [[nodiscard]] Series as_series() const { return values ? *values : Series(value); }
  /// The texts of a field that takes one or a list of them.
  [[nodiscard]] std::vector<std::string> words() const;
  /// Whether all of it was read without a fault. Its series count only once they are laid on the axis.
  [[nodiscard]] bool is_sound(bool with_series = true) const;

  /// For a preset that writes the record of a core type. The entry is added if it is new.
  Record& entry(std::string_view key);
  void set(std::string_view key, const Series& series);
  /// Sets it only if it has neither a value nor a default.
  void set_default(std::string_view key, double fallback);

  /// The place of a key if it was given, else that of this map.
  [[nodiscard]] const Place& place_of(std::string_view key) const { return has(key) ? (*this)[key].place : place; }
};

}  // namespace gridwright
