#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/bounds.hpp"
#include "core/schema/quantity.hpp"

namespace gridwright {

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

enum class Kind {
  number,
  whole,   ///< A whole number.
  series,  ///< A number that may vary in time.
  flag,
  share_or_flag,  ///< true is 1 and false is 0.
  text,
  texts,       ///< One, or a list.
  amounts,     ///< A list of numbers of the field's measure.
  word,        ///< One of `words`.
  bus,         ///< The name of a bus.
  map,         ///< Has the fields of `section`.
  list,        ///< Of maps with the fields of `section`.
  named,       ///< Maps by name, each with the fields of `section` or of the one of `variants` that its `type` names.
  bus_series,  ///< Series by the name of a bus.
  series_by_name,  ///< Series by names of the user's choice.
  open_map,        ///< A map that is read by what uses it.
  trend,           ///< A growth a year, or an index by calendar year.
  named_series,    ///< Series by name. This and the next three take the measure of the field that uses the series.
  numbers,         ///< A list of numbers.
  pattern,         ///< Numbers by time of day or week.
  amount,          ///< One number.
};

struct Section;

/// The one declaration of a key. Validation, the JSON Schema and the reference page all come from it.
struct Field {
  std::string_view name;
  Kind kind = Kind::number;
  const Measure* measure = &measures::number;
  Range range;
  bool may_be_high = false;   ///< A price of capacity or of lost load, for which no value is implausibly high.
  std::string_view fallback;  ///< The default, as a user would write it.
  bool required = false;
  const Section* section = nullptr;  ///< With a kind that is not a map: the key takes either form.
  std::vector<const Section*> variants;
  std::vector<std::string_view> words;     ///< With a kind other than `word`: the key takes these too.
  std::vector<std::string_view> needs;     ///< The key applies only beside one of these.
  std::vector<std::string_view> excludes;  ///< The key does not apply beside any of these.
  std::string_view meaning;
};

/// The keys of one map in a scenario.
struct Section {
  std::string_view name;
  std::string_view meaning;
  std::vector<Field> fields;
  std::vector<std::string_view> needs;  ///< One of these keys must be given.

  [[nodiscard]] const Field* find(std::string_view key) const;
  [[nodiscard]] std::vector<std::string> keys() const;
};

/// Joins lists of fields, so that sections can share some.
std::vector<Field> operator+(std::vector<Field> left, const std::vector<Field>& right);

}  // namespace gridwright
