#include "readers/columns/unit_words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/schema/units.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"

namespace gridwright {
namespace {

/// Whether text is the unit of a measured value, and not a zone such as CET or a symbol such as the h of G(h).
bool is_unit_of_values(std::string_view text) {
  const std::optional<Unit> unit = text.empty() ? std::nullopt : find_unit_in_file(text);
  if (!unit) return false;
  // Any three capitals could be a currency, so they count as one only in a price, where a slash follows.
  const bool has_slash = contains(text, "/") || contains(text, " per ") || text.ends_with("-1");
  if (!unit->currency.empty()) return has_slash && unit->exponents[3] == 1 && unit->exponents[0] <= 0;
  static const std::vector<Exponents> others{parse_unit("h").exponents, parse_unit("a").exponents,
                                             parse_unit("¤").exponents, parse_unit("kg").exponents,
                                             parse_unit("m").exponents};
  return std::find(others.begin(), others.end(), unit->exponents) == others.end() &&
         (unit->exponents != Exponents{} || contains(text, "%") || has_slash);
}

bool is_energy_unit(std::string_view text) {
  const std::optional<Unit> unit = find_unit_in_file(text);
  return unit && unit->measures_as("kWh");
}

/// "kWh/15min" and "kWh/interval" are the energy of each interval.
std::string_view without_interval(std::string_view text) {
  const std::size_t slash = text.rfind('/');
  if (slash == std::string_view::npos) return text;
  const std::string span = lower(trim(text.substr(slash + 1)));
  const bool is_interval = is_among(span, "interval intervall step period hh") ||
                           (!span.empty() && is_digit(span.front()) && (span.ends_with("min") || span.ends_with('h')));
  return is_interval && is_energy_unit(text.substr(0, slash)) ? trim(text.substr(0, slash)) : text;
}

/// Units of apparent or reactive power, and others that cannot be converted to kW.
bool is_unsupported_unit(std::string_view word) {
  return is_among(lower(word),
                  "vah varh kva kvah kvar kvarh mva mvah mvar mvarh kcal mcal gcal toe ktoe nm3 sm3 nm³ mcf");
}

/// Whether text in round brackets looks like a unit. Such brackets hold remarks as often as units.
bool resembles_unit(std::string_view text) {
  const std::string plain = lower(text);
  if (contains(plain, " ") || plain.size() > 20) return false;
  const bool is_watt_like = (plain.starts_with("kw") || plain.starts_with("mw")) && plain.size() <= 5;
  if (is_watt_like || is_unsupported_unit(plain) || is_among(plain, "va var hp")) return true;
  const std::vector<std::string_view> sides = split(text, '/');
  const auto is_clear_unit = [](std::string_view side) {
    return (side.size() > 1 || side == "W") && is_unit_of_values(side);
  };
  return sides.size() > 1 &&
         (is_among(sides.back(), "h hr s") || std::any_of(sides.begin(), sides.end(), is_clear_unit));
}

void add_known(StatedUnits& units, std::string_view text) {
  text = without_interval(text);
  if (is_unit_of_values(text) && std::find(units.known.begin(), units.known.end(), text) == units.known.end())
    units.known.emplace_back(text);
}

/// The words of a header, with "kilowatt hours", "EUR / MWh" and "kW per kWp" as one each.
std::vector<std::string> words_of(std::string_view text) {
  std::string spaced(text.substr(0, 300));
  std::replace_if(
      spaced.begin(), spaced.end(),
      [](char letter) {
        return contains("_,;:()[]\n", {&letter, 1});
      },
      ' ');
  std::vector<std::string> words;
  bool divides = false;
  for (const std::string_view word : split(spaced, ' ')) {
    if (word.empty()) continue;
    if (divides) {
      words.back() += fmt::format("/{}", word);
      divides = false;
    } else if (is_among(word, "/ per pro") && !words.empty() && find_unit_in_file(words.back())) {
      divides = true;
    } else if (is_among(lower(word), "hour hours") && !words.empty() && lower(words.back()).ends_with("watt")) {
      words.back() += fmt::format("-{}", word);
    } else {
      words.emplace_back(word);
    }
  }
  return words;
}

/// Within a header, many words would pass for a unit: "therm" of thermal, "W" of west, "WH" of a water heater, or the
/// "kW" of "50 kW plant".
bool can_stand_inside(const std::vector<std::string>& words, std::size_t index, std::string_view header) {
  const std::string word = lower(words[index]);
  const bool is_rating = word.ends_with("wp") || (index > 0 && looks_numeric(words[index - 1]));
  if (word == "w") return words[index] == "W" && has_any_word(header, "power leistung puissance potencia vermogen");
  if (word == "wh") return words[index] == "Wh" || has_any_word(header, "energy");
  return !is_rating && (contains(word, "w") || is_among(word, "m3 m³ mmbtu therms mj gj"));
}

StatedUnits units_in_words(std::string_view text) {
  const std::vector<std::string> words = words_of(text);
  StatedUnits inside;
  StatedUnits announced;
  std::string currency;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string& word = words[index];
    if (is_among(lower(word), "eur euro € $ £ usd chf gbp ct cent cents dkk sek nok pln czk")) currency = word;
    if (is_unsupported_unit(word)) inside.unknown = word;
    const bool is_last = index > 0 && index + 1 == words.size() && text.ends_with(word.back()) &&
                         (word.size() > 1 || word == "%") && lower(word) != "therm";
    if (is_last || (index > 0 && is_among(words[index - 1], "in en"))) add_known(announced, word);
    if (can_stand_inside(words, index, text)) add_known(inside, word);
  }
  const bool is_announced = announced.known.size() == 1;
  StatedUnits units = is_announced ? announced : inside;
  if (units.known.size() > 1) units.known.clear();
  if (units.known.empty() || contains(units.known.front(), "/")) return units;
  if (!currency.empty()) {
    units.known.front() = currency + "/" + units.known.front();
  } else if (!is_announced && has_any_word(text, "price prices preis prix precio cost tariff rate")) {
    units.known.clear();
  }
  return units;
}

}  // namespace

bool is_word_for_unit(std::string_view text) {
  return is_among(fold(text.substr(0, 40)),
                  "unit units uom unitofmeasure unitofmeasurement einheit masseinheit maseinheit messeinheit unite "
                  "unidad unidade unita unitadimisura eenheid enhed enhet maleenhed maleenhet yksikko yksikkotyyppi "
                  "jednostka jednotka");
}

bool is_qualifier(std::string_view text) {
  const std::string word = fold(text);
  return std::all_of(word.begin(), word.end(), is_digit) ||
         is_among(word,
                  "pu perunit fraction share ratio none avg average mean min max sum total net gross ac dc l1 l2 l3 "
                  "instant measured calculated estimated actual forecast utc local");
}

StatedUnits read_unit_cell(std::string_view text) {
  if (text.size() > 2 && contains("[(", text.substr(0, 1)) && contains("])", text.substr(text.size() - 1)))
    text = text.substr(1, text.size() - 2);
  if (text.size() > 2 && text.ends_with('.') && !is_qualifier(text)) text.remove_suffix(1);
  StatedUnits units;
  const std::string joined = replace_all(text.substr(0, 100), " ", "");  // "k W h"
  add_known(units, is_unit_of_values(joined) ? joined : trim(text));
  if (units.known.empty() && !is_missing_mark(text) && !is_qualifier(text) && !find_unit_in_file(text))
    units.unknown = text;
  return units;
}

StatedUnits units_in_brackets(std::string_view text) {
  StatedUnits units;
  text = text.substr(0, 1000);
  for (std::size_t open = text.find_first_of("[("); open != std::string_view::npos;
       open = text.find_first_of("[(", open + 1)) {
    const bool is_square = text[open] == '[';
    for (const std::string_view part :
         split(text.substr(open + 1, text.find(is_square ? ']' : ')', open) - open - 1), ',')) {
      const StatedUnits own = read_unit_cell(trim(part));
      for (const std::string& unit : own.known) add_known(units, unit);
      if (resembles_unit(own.unknown)) units.unknown = own.unknown;
      if (is_square && own.unknown.size() > 1 && !contains(own.unknown, " ")) units.doubtful = own.unknown;
    }
  }
  if (!units.known.empty()) units.unknown.clear();
  return units;
}

StatedUnits units_in_header(std::string_view text) {
  if (contains(text, "（")) return units_in_header(replace_all(replace_all(text, "（", "("), "）", ")"));
  StatedUnits units = units_in_brackets(text);
  // A letter in brackets is a phase, not degrees Celsius, if the words name a unit.
  const bool is_letter_alone = units.known.size() == 1 && units.known.front().size() == 1 && units.known.front() != "%";
  if (units.is_settled() && !is_letter_alone) return units;
  const bool may_be_unit = (!contains(text, " ") || contains(text, "/")) && lower(text) != "therm" &&
                           (text.size() > 1 || text == "W" || text == "%");
  StatedUnits whole{.doubtful = units.doubtful};
  if (may_be_unit) add_known(whole, text);
  if (whole.is_settled()) return whole;
  StatedUnits worded = units_in_words(text);
  worded.doubtful = units.doubtful;
  return worded.is_settled() ? worded : units;
}

StatedUnits units_in_sentence(std::string_view text) {
  const std::vector<std::string> words = words_of(replace_all(std::string(text.substr(0, 300)) + " ", ". ", " "));
  StatedUnits units;
  for (std::size_t index = 1; index < words.size(); ++index) {
    const bool is_named = is_word_for_unit(words[index - 1]);
    if (!is_named && !is_among(lower(words[index - 1]), "in en")) continue;
    const std::string& word = words[index];
    add_known(units, word);
    const bool is_whole_title =
        words.size() == 2 && contains(text, ":") && is_letter(word.front()) && !is_qualifier(word);
    if (is_unsupported_unit(word) || (is_named && !find_unit_in_file(word) && (is_whole_title || resembles_unit(word))))
      units.unknown = word;
  }
  if (!units.known.empty()) units.unknown.clear();
  return units;
}

}  // namespace gridwright
