#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Units within the text of a header, a title or a label.
namespace gridwright {

/// The units that a piece of text states, by how certain they are.
struct StatedUnits {
  std::vector<std::string> known;  ///< There can be several, as in "Price (EUR/MWh, EUR/t)".
  std::string unknown;             ///< Clearly meant as a unit, but not one that is known.
  std::string doubtful;            ///< Stands where a unit would, in square brackets, but may be a remark.

  [[nodiscard]] bool is_settled() const { return !known.empty() || !unknown.empty(); }
};

/// Text that is nothing but a unit, such as a cell below the header "Unit".
StatedUnits read_unit_cell(std::string_view text);
/// "Load [kW]", "price_eur_mwh", "Active energy Wh (A)" or "Usage (Real energy in kilowatt-hours)".
StatedUnits units_in_header(std::string_view text);
/// Only what stands in brackets.
StatedUnits units_in_brackets(std::string_view text);
/// "Prices in EUR/MWh" or "Unit: kWh".
StatedUnits units_in_sentence(std::string_view text);

/// Whether this is the word for "unit", in one of many languages.
bool is_word_for_unit(std::string_view text);
/// Whether text in brackets says something else about a column, such as "avg", "L1" or "p.u.".
bool is_qualifier(std::string_view text);

}  // namespace gridwright
