#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace gridwright {

/// A cell that holds a number, before it is known whether its table uses a decimal point or a decimal comma.
struct NumberCell {
  std::optional<double> with_point;  ///< Its value if the decimal mark is a point.
  std::optional<double> with_comma;
  std::string_view unit;  ///< The unit that is written beside the number.

  /// The decimal mark that this cell proves, '.' or ','. It is 0 if the cell is ambiguous.
  [[nodiscard]] char proves() const {
    return with_point.has_value() == with_comma.has_value() ? '\0' : (with_point ? '.' : ',');
  }
  [[nodiscard]] bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

/// Accepts thousands marks, the typographic minus, a trailing minus, and brackets around a negative number.
std::optional<NumberCell> parse_number_cell(std::string_view text);
inline bool looks_numeric(std::string_view text) { return parse_number_cell(text).has_value(); }

/// Whether a cell is empty or says that it has no value: "-", "n/a", "#N/A" and the like.
bool is_missing_mark(std::string_view text);

/// A name in lower case, without accents, spaces or punctuation, for comparing it with what a user typed.
std::string fold(std::string_view name);

/// How closely a header or a label fits what a user typed, the closest first.
enum class Match {
  exact,
  alike,      ///< Equal except for letter case, accents and punctuation.
  main_part,  ///< Alike up to a bracket or a colon.
  part,
  none,
};
Match match_of(std::string_view name, std::string_view wanted);

/// Whether one of the words of `text` is one of the space-separated `words`, in any letter case.
bool has_any_word(std::string_view text, std::string_view words);

}  // namespace gridwright
