#include "core/schema/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

namespace dimension {
constexpr Exponents none{};
constexpr Exponents energy{1};
constexpr Exponents power{1, -1};
constexpr Exponents time{0, 1};
constexpr Exponents mass{0, 0, 1};
constexpr Exponents money{0, 0, 0, 1};
constexpr Exponents years{0, 0, 0, 0, 1};
constexpr Exponents length{0, 0, 0, 0, 0, 1};
constexpr Exponents area{0, 0, 0, 0, 0, 2};
constexpr Exponents volume{0, 0, 0, 0, 0, 3};
constexpr Exponents speed{0, -1, 0, 0, 0, 1};
constexpr Exponents flow{0, -1, 0, 0, 0, 3};
constexpr Exponents pressure{1, 0, 0, 0, 0, -3};
constexpr Exponents angle{0, 0, 0, 0, 0, 0, 1};
constexpr Exponents temperature{0, 0, 0, 0, 0, 0, 0, 1};
constexpr Exponents voltage{0, 0, 0, 0, 0, 0, 0, 0, 1};
constexpr Exponents current{1, -1, 0, 0, 0, 0, 0, 0, -1};
constexpr Exponents impedance{-1, 1, 0, 0, 0, 0, 0, 0, 2};
constexpr Exponents reactive_power{1, -1, 0, 0, 0, 0, 0, 0, 0, 1};
constexpr Exponents reactive_energy{1, 0, 0, 0, 0, 0, 0, 0, 0, 1};
constexpr Exponents apparent_power{1, -1, 0, 0, 0, 0, 0, 0, 0, 2};
}  // namespace dimension

struct Symbol {
  std::string_view spellings;  ///< Separated by spaces; the first is the usual one.
  double factor;
  Exponents exponents;
  double zero = 0;
  std::string_view currency;
};

constexpr double btu = 1055.05585262 / 3.6e6;  // of the International Table

const std::vector<Symbol>& symbols() {
  static const std::vector<Symbol> table{
      {"% percent", 0.01, dimension::none},
      {"1", 1, dimension::none},
      {"W Wp watt watts", 1e-3, dimension::power},
      {"kW kWp kWe kWac kWdc kilowatt kilowatts", 1, dimension::power},
      {"MW MWp MWe MWac MWdc megawatt megawatts", 1e3, dimension::power},
      {"GW GWp gigawatt gigawatts", 1e6, dimension::power},
      {"Wh Whr watthour watthours Wattstunden wattheures", 1e-3, dimension::energy},
      {"kWh kWhr kilowatthour kilowatthours Kilowattstunde Kilowattstunden kilowattheures kilowattuur", 1,
       dimension::energy},
      {"MWh MWhr megawatthour megawatthours Megawattstunde Megawattstunden", 1e3, dimension::energy},
      {"GWh gigawatthours Gigawattstunden", 1e6, dimension::energy},
      {"TWh", 1e9, dimension::energy},
      {"J", 1 / 3.6e6, dimension::energy},
      {"kJ", 1 / 3.6e3, dimension::energy},
      {"MJ", 1 / 3.6, dimension::energy},
      {"GJ", 1e3 / 3.6, dimension::energy},
      {"Btu", btu, dimension::energy},
      {"kBtu", 1e3 * btu, dimension::energy},
      {"therm therms", 1e5 * btu, dimension::energy},
      {"MMBtu Dth", 1e6 * btu, dimension::energy},
      {"s sec second seconds", 1 / 3600.0, dimension::time},
      {"min mins minute minutes", 1 / 60.0, dimension::time},
      {"h hr hrs hour hours", 1, dimension::time},
      {"d day days", 24, dimension::time},
      {"week weeks", 168, dimension::time},
      {"month months", 1 / 12.0, dimension::years},
      {"a y yr year years", 1, dimension::years},
      {"g", 1e-3, dimension::mass},
      {"kg", 1, dimension::mass},
      {"t tonne tonnes", 1e3, dimension::mass},
      {"kt", 1e6, dimension::mass},
      {"Mt", 1e9, dimension::mass},
      {"mm", 1e-3, dimension::length},
      {"cm", 1e-2, dimension::length},
      {"m", 1, dimension::length},
      {"km", 1e3, dimension::length},
      {"ft", 0.3048, dimension::length},
      {"ha", 1e4, dimension::area},
      {"l", 1e-3, dimension::volume},
      {"gal gallon gallons", 3.785411784e-3, dimension::volume},  // of the United States
      {"ccf", 2.8316846592, dimension::volume},
      {"kn knots kts", 1852, dimension::speed},
      {"kmh kph", 1000, dimension::speed},
      {"mph", 1609.344, dimension::speed},
      {"cfs", 0.028316846592 * 3600, dimension::flow},
      {"Pa", 1 / 3.6e6, dimension::pressure},
      {"hPa mbar millibar", 1 / 3.6e4, dimension::pressure},
      {"kPa", 1 / 3.6e3, dimension::pressure},
      {"° deg", 1, dimension::angle},
      {"°C C degC ℃ ºC Celsius degreesC degreeCelsius degreesCelsius", 1, dimension::temperature},
      {"K Kelvin", 1, dimension::temperature, -273.15},
      {"°F F degF ºF Fahrenheit degreesF", 5.0 / 9, dimension::temperature, -160.0 / 9},
      {"V volt volts", 1e-3, dimension::voltage},
      {"kV", 1, dimension::voltage},
      {"A amp amps", 1, dimension::current},
      {"kA", 1e3, dimension::current},
      {"ohm ohms Ω Ω", 1e-3, dimension::impedance},
      {"mohm mOhm mΩ mΩ milliohm", 1e-6, dimension::impedance},
      {"var", 1e-3, dimension::reactive_power},
      {"kvar", 1, dimension::reactive_power},
      {"Mvar", 1e3, dimension::reactive_power},
      {"varh", 1e-3, dimension::reactive_energy},
      {"kvarh", 1, dimension::reactive_energy},
      {"Mvarh", 1e3, dimension::reactive_energy},
      {"VA", 1e-3, dimension::apparent_power},
      {"kVA", 1, dimension::apparent_power},
      {"MVA", 1e3, dimension::apparent_power},
      {"ct cent cents c€ c ¢ snt øre öre Øre Öre", 0.01, dimension::money},
      {"p pence", 0.01, dimension::money, 0, "GBP"},
      {"Rp. Rappen", 0.01, dimension::money, 0, "CHF"},
      {"¤", 1, dimension::money},  // stands for the scenario's currency in the field tables
  };
  return table;
}

std::optional<Unit> find_symbol(std::string_view word) {
  static const std::map<std::string, Unit, std::less<>> by_spelling = [] {
    std::map<std::string, Unit, std::less<>> found;
    for (const Symbol& symbol : symbols()) {
      for (const std::string_view spelling : split(symbol.spellings, ' ')) {
        const Unit unit{symbol.factor, symbol.exponents, std::string(symbol.currency), 0, 0, symbol.zero};
        found.emplace(spelling, unit);
        if (spelling.size() > 1 || spelling == "W") found.emplace(lower(spelling), unit);
      }
    }
    return found;
  }();
  if (const auto exact = by_spelling.find(word); exact != by_spelling.end()) return exact->second;
  // Letter case is ignored, except in single letters and where it tells milli from mega.
  if (word.size() < 2 || word.starts_with("mW") || word.starts_with("mJ") || lower(word) == "mt") return std::nullopt;
  const auto alike = by_spelling.find(lower(word));
  return alike == by_spelling.end() ? std::nullopt : std::optional(alike->second);
}

std::optional<Unit> find_currency(std::string_view word) {
  const auto is_code = [](std::string_view code) {
    return is_among(lower(code), "€ $ £ ¥ eur euro euros usd gbp chf kr") ||
           (code.size() == 3 && std::all_of(code.begin(), code.end(), [](char c) { return c >= 'A' && c <= 'Z'; }));
  };
  if (is_code(word)) return Unit{1, dimension::money, std::string(word)};
  if ((word.starts_with('k') || word.starts_with('M')) && is_code(word.substr(1))) {
    return Unit{word.starts_with('k') ? 1e3 : 1e6, dimension::money, std::string(word.substr(1))};
  }
  return std::nullopt;
}

/// Finds a symbol that may have a suffix for what is measured: "kW_el", "kWth", "tCO2".
std::optional<Unit> find_noted_symbol(std::string_view word) {
  if (auto found = find_symbol(word)) return found;
  for (const std::string_view note : {"_el", "_th", "el", "th", "CO2e", "CO2eq", "CO2"}) {
    if (!word.ends_with(note)) continue;
    const std::string_view stem = word.substr(0, word.size() - note.size());
    if (stem.empty() && note.starts_with("CO2")) return Unit{};
    if (auto found = find_symbol(stem)) return found;
  }
  return find_currency(word);
}

Unit combine(const Unit& left, const Unit& right, int sign) {
  Unit result = left;
  result.factor = sign > 0 ? left.factor * right.factor : left.factor / right.factor;
  for (std::size_t axis = 0; axis < result.exponents.size(); ++axis) {
    result.exponents[axis] = static_cast<std::int8_t>(left.exponents[axis] + sign * right.exponents[axis]);
  }
  result.zero += right.zero;
  if (result.currency.empty()) result.currency = right.currency;
  if (sign < 0 && right.exponents == dimension::years) result.per_years = right.factor;
  if (sign < 0 && right.exponents == dimension::time) result.per_hours = right.factor;
  return result;
}

/// A symbol with a power: "m2", "m^2", "m²", "m-2".
std::optional<Unit> find_power(std::string_view word) {
  if (auto plain = find_noted_symbol(word)) return plain;
  if (word.empty() || is_letter(word.back())) return std::nullopt;
  const std::string text = replace_all(replace_all(replace_all(word, "²", "2"), "³", "3"), "^", "");
  if (text.size() < 2 || text.back() < '1' || text.back() > '3') return std::nullopt;
  const bool inverse = text[text.size() - 2] == '-';
  const std::string stem = text.substr(0, text.size() - (inverse ? 2 : 1));
  const std::optional<Unit> base = inverse || is_among(stem, "m cm km ft K") ? find_symbol(stem) : std::nullopt;
  if (!base) return std::nullopt;
  Unit result;
  for (char count = '0'; count < text.back(); ++count) result = combine(result, *base, inverse ? -1 : 1);
  return result;
}

/// Removes the next symbol or slash from the front of the text. Spaces, brackets, multiplication signs and a hyphen
/// between letters (as in kW-hr) only separate symbols.
std::string_view take_symbol(std::string_view& text) {
  const auto gap_at = [&](std::size_t at) -> std::size_t {
    for (const std::string_view gap : {" ", "*", "(", ")", "\t", "·", "\u00A0", "\u202F"}) {
      if (text[at] == gap.front() && text.substr(at).starts_with(gap)) return gap.size();
    }
    return text[at] == '-' && at > 0 && at + 1 < text.size() && is_letter(text[at + 1]) ? 1 : 0;
  };
  while (!text.empty() && gap_at(0) > 0) text.remove_prefix(gap_at(0));
  std::size_t end = text.starts_with('/') ? 1 : 0;
  while (end < text.size() && text.front() != '/' && text[end] != '/' && gap_at(end) == 0) ++end;
  const std::string_view symbol = text.substr(0, end);
  text.remove_prefix(end < text.size() ? end + gap_at(end) : end);
  return symbol;
}

/// On failure, `unknown` is the part that is no unit.
std::optional<Unit> read_unit(std::string_view text, std::string_view& unknown) {
  constexpr std::size_t longest = 40;
  unknown = text;
  if (text.size() > longest) return std::nullopt;
  if (text == "mp/h") return find_symbol("mph");  // Open-Meteo's spelling
  Unit result;
  bool below = false;  // everything after a slash divides: EUR/kW/a and EUR/(kW a) are the same
  bool awaited = false;
  for (std::string_view word = take_symbol(text); !word.empty(); word = take_symbol(text)) {
    awaited = word == "/" || word == "per";
    below = below || awaited;
    if (awaited) continue;
    const std::optional<Unit> part = find_power(word);
    if (!part) {
      unknown = word;
      return std::nullopt;
    }
    result = combine(result, *part, below ? -1 : 1);
  }
  return awaited ? std::nullopt : std::optional(result);
}

}  // namespace

bool Unit::measures_as(std::string_view other) const { return exponents == parse_unit(other).exponents; }
Unit Unit::times(const Unit& other) const { return combine(*this, other, 1); }
Unit Unit::over(const Unit& other) const { return combine(*this, other, -1); }

std::optional<Unit> find_unit(std::string_view text) {
  std::string_view unknown;
  return read_unit(text, unknown);
}

std::optional<Unit> find_unit_in_file(std::string_view text) {
  const std::optional<Unit> unit = find_unit(text);
  return unit && unit->exponents[8] == 0 && unit->exponents[9] == 0 ? unit : std::nullopt;
}

Unit parse_unit(std::string_view text) {
  std::string_view unknown;
  if (const std::optional<Unit> unit = read_unit(text, unknown)) return *unit;
  std::vector<std::string> usual;
  for (const Symbol& symbol : symbols()) usual.emplace_back(split(symbol.spellings, ' ').front());
  const std::string suggestion = suggest(unknown, usual);
  refuse({}, {"unknown-unit", quote(unknown) + " is not a known unit.",
              suggestion.starts_with("Did") ? suggestion : "Write units as in 50 MW, 35 EUR/MWh, 15 min or 90%."});
}

bool is_currency(std::string_view written, std::string_view code) {
  const std::string wanted = lower(code);
  const std::string given = lower(written);
  if (given == wanted) return true;
  if (is_among(given, "€ euro euros")) return wanted == "eur";
  if (given == "$") return is_among(wanted, "usd cad aud nzd sgd hkd mxn");
  if (given == "kr") return is_among(wanted, "dkk nok sek isk");
  if (given == "¥") return is_among(wanted, "jpy cny");
  return given == "£" && wanted == "gbp";
}

}  // namespace gridwright
