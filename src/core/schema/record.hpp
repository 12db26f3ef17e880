#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/schema/fields.hpp"
#include "core/series.hpp"

namespace gridwright {

/// A value from a scenario, checked against its field and converted to bare units. The record of a map has a child for
/// each of its keys, and that of a collection has one for each item.
///
/// Asking for a key that `section` does not declare throws std::logic_error. A declared key can always be asked for,
/// even if its map is absent or was refused. A value that is absent or refused reads as NaN or as empty text, so checks
/// that compare it report no second fault.
struct Record {
  std::string name;
  Place place;
  bool given = false;  ///< False for a default.
  bool is_map = false;
  bool refused = false;  ///< Its own value, or one of its keys, has a fault.
  FieldRole role = FieldRole::none;
  const Section* section = nullptr;  ///< Declares the keys of a map. Null for other values.
  double value = missing;
  double per_years = 0;            ///< See Conversion::per_years.
  bool has_other_measure = false;  ///< See Field::other_measure.
  std::string word;
  std::shared_ptr<Series> values;  ///< Filled in once the time axis is known.
  std::vector<Record> children;

  /// The child with this name, or null. It is for names that users choose, such as those of assets.
  [[nodiscard]] const Record* find(std::string_view wanted) const;
  /// The entry for a declared key. It is blank if the key has neither a value nor a default.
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
  /// Whether all of it was read without a fault. Pass false before its series have their values.
  [[nodiscard]] bool is_sound(bool with_series = true) const;

  /// The entry for a key, to be changed. It is added if it is new. In a map, the key has to be declared.
  Record& entry(std::string_view key);
  void set(std::string_view key, const Series& series);

  /// The place of a key if it was given, else that of this map.
  [[nodiscard]] const Place& place_of(std::string_view key) const { return has(key) ? (*this)[key].place : place; }
};

/// The entry of a key that is not given. It holds the field's default, if there is one.
Record default_entry(const Field& field, Place place);

}  // namespace gridwright
