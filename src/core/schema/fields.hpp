#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"

namespace gridwright {

/// The numbers that a key accepts.
struct Range {
  double lowest = -infinity;
  double highest = infinity;
  bool excludes_lowest = false;

  [[nodiscard]] bool holds(double value) const {
    return (excludes_lowest ? value > lowest : value >= lowest) && value <= highest;
  }
  /// "above 0 and at most 1"; empty if any number will do.
  [[nodiscard]] std::string text() const;
};

namespace ranges {
inline constexpr Range any{};
inline constexpr Range not_negative{0};
inline constexpr Range positive{0, infinity, true};
inline constexpr Range share{0, 1};
inline constexpr Range positive_share{0, 1, true};
}  // namespace ranges

/// The form of a key's value.
enum class Kind {
  number,
  whole,   ///< A whole number.
  series,  ///< A number that may vary in time.
  flag,
  share_or_flag,  ///< true is 1 and false is 0.
  text,
  texts,           ///< One text, or a list of them.
  amounts,         ///< A list of numbers of the field's measure.
  word,            ///< One of `words`.
  bus,             ///< The name of a bus.
  map,             ///< Has the fields of `section`.
  list,            ///< A list of maps with the fields of `section`.
  named,           ///< Maps by name. Each has the fields of `section`, or of the variant that its `type` names.
  bus_series,      ///< Series by the name of a bus.
  series_by_name,  ///< Series by names of the user's choice.
  open_map,        ///< A map that RecordReader skips, because the code that uses it reads it.
  trend,           ///< A growth a year, or an index by calendar year.
  named_series,    ///< Series by name. This and the next three take the measure of the field that uses the series.
  numbers,         ///< A list of numbers.
  pattern,         ///< Numbers by time of day or week.
  amount,          ///< One number.
};

/// Which way energy goes between an asset and the bus that one of its keys names.
enum class Direction {
  none,
  draws,
  feeds,
  both,
};

/// What a key stands for. Code that serves all asset types looks for a role, and not for a key's name.
enum class FieldRole {
  none,
  size,               ///< A capacity, which is given as a number or optimised.
  profile,            ///< A series of demand or availability, whose shape within a day decides the size of a storage.
  forecast,           ///< What a plan without full foresight expects of a series.
  commitment,         ///< The terms of unit commitment.
  efficiency,         ///< Output over input, where the two may be carriers with different units.
  input_energy,       ///< An amount of the input's carrier, whereas other amounts are of the rated flow's.
  rated_bus,          ///< The bus at which the asset's size is measured.
  orientation,        ///< It says how PV modules face the sky, which weather measured on their plane makes needless.
  asset_names,        ///< Its values name assets.
  asset_keys,         ///< Its keys are names of assets, or begin with one.
  path_keys,          ///< Its keys are paths into the scenario.
  path_keys_by_name,  ///< Each of its values is a map whose keys are such paths.
};

struct Section;

/// The one declaration of a key. Validation, the JSON Schema, the reference page and the web forms all come from it.
struct Field {
  std::string_view name;
  Kind kind = Kind::number;
  FieldRole role = FieldRole::none;
  Direction direction = Direction::none;  ///< For the kinds `bus` and `bus_series`.
  const Measure* measure = &measures::number;
  Range range;
  bool may_be_high = false;   ///< A price of capacity or of lost load, for which no value is implausibly high.
  std::string_view fallback;  ///< The default, as a user would write it.
  bool required = false;
  const Section* section = nullptr;  ///< If the kind is not a map, the key takes either that kind or this map.
  std::vector<const Section*> variants;
  std::vector<std::string_view> words;      ///< If the kind is not `word`, the key takes these words as well.
  std::vector<std::string_view> needs;      ///< The key applies only beside one of these.
  std::vector<std::string_view> excludes;   ///< The key does not apply beside any of these.
  std::vector<std::string_view> open_keys;  ///< The only keys that an `open_map` takes. Empty if users choose them.
  const Measure* other_measure = nullptr;   ///< A number is of this measure instead if its unit says so.
  std::string_view meaning;
};

/// The keys of one map in a scenario. Records point to their section, so it has to have static lifetime.
struct Section {
  std::string_view name;
  std::string_view meaning;
  std::vector<Field> fields;
  std::vector<std::string_view> needs;  ///< One of these keys must be given.
  std::vector<std::string_view> usual;  ///< The keys that a form shows even while they are empty.
  std::vector<Field> internal;          ///< Keys that only code sets. Users cannot write them, and no page lists them.

  /// The declaration of a key that users can write, or null if there is none.
  [[nodiscard]] const Field* find(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> keys() const;
};

/// The section of the keys directly below a field. Null if it has none, or if its value is a collection of maps.
const Section* inner_section(const Field& field);

/// Joins lists of fields, so that sections can share some.
std::vector<Field> operator+(std::vector<Field> left, const std::vector<Field>& right);

}  // namespace gridwright
