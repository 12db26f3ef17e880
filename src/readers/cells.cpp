#include "readers/cells.hpp"

#include <algorithm>
#include <array>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

bool take(std::string_view& text, std::string_view front) {
  if (!text.starts_with(front)) return false;
  text.remove_prefix(front.size());
  return true;
}

/// Parses digits with `decimal` as the decimal mark. Fails unless all other marks separate groups of three digits.
std::optional<double> read_with(std::string_view number, char decimal) {
  std::array<char, 64> plain{};
  if (number.size() > plain.size()) return std::nullopt;
  const std::size_t whole = std::min(number.find_first_of(decimal == '.' ? ".eE" : ",eE"), number.size());
  std::size_t length = 0;
  std::size_t group = 0;
  bool grouped = false;
  for (std::size_t index = 0; index < number.size(); ++index) {
    const char letter = number[index];
    if (index < whole && !is_digit(letter)) {
      if (letter != '.' && letter != ',' && letter != '\'') return std::nullopt;
      if (grouped ? group != 3 : (group == 0 || group > 3 || number.front() == '0')) return std::nullopt;
      grouped = true;
      group = 0;
      continue;
    }
    if (index > whole && (letter == '.' || letter == ',')) return std::nullopt;
    group += index < whole ? 1 : 0;
    plain[length++] = letter == decimal ? '.' : letter;
  }
  if (grouped && (group != 3 || number.find_first_of("eE") != std::string_view::npos)) return std::nullopt;
  return parse_number({plain.data(), length});
}

/// Removes the digits and marks at the front, and returns them. Any kind of space between thousands becomes an
/// apostrophe.
std::string take_digits(std::string_view& text) {
  std::string number;
  while (!text.empty()) {
    std::string_view after = text;
    const char letter = text.front();
    const bool exponent = (letter == 'e' || letter == 'E') && text.size() > 1 && !number.empty() &&
                          (is_digit(text[1]) || text[1] == '-' || text[1] == '+');
    if (is_digit(letter) || letter == '.' || letter == ',' || exponent) {
      number += text.substr(0, exponent ? 2 : 1);
      text.remove_prefix(exponent ? 2 : 1);
    } else if ((take(after, " ") || take(after, "'") || take(after, "\u00A0") || take(after, "\u202F") ||
                take(after, "’")) &&
               !after.empty() && is_digit(after.front())) {
      number += '\'';
      text = after;
    } else {
      break;
    }
  }
  return number;
}

bool could_be_unit(std::string_view text) {
  if (text.size() > 12 || !(is_letter(text.front()) || text.front() == '%' || text.front() == '$' ||
                            static_cast<unsigned char>(text.front()) >= 0x80))
    return false;
  return find_unit_in_file(text).has_value();
}

}  // namespace

std::optional<NumberCell> parse_number_cell(std::string_view text) {
  if (text.empty()) return std::nullopt;
  // This is the fast path for the most common cells, which are plain numbers with a decimal point or comma.
  if (const std::optional<double> plain = parse_number(text)) {
    const std::size_t decimals = std::find(text.rbegin(), text.rend(), '.') - text.rbegin();
    if (decimals == text.size()) return NumberCell{plain, plain};
    if (decimals != 3 || text.front() == '0') return NumberCell{plain};
  } else if (const std::size_t comma = text.find(',');
             comma != std::string_view::npos && text.size() - comma != 4 && is_digit(text.front())) {
    if (const std::optional<double> with_comma = read_with(text, ',')) return NumberCell{std::nullopt, with_comma};
  }
  const bool bracketed = text.starts_with('(') && text.ends_with(')');
  if (bracketed) text = text.substr(1, text.size() - 2);
  NumberCell cell;
  const auto take_minus = [&] { return take(text, "-") || take(text, "−") || take(text, "–"); };
  bool negative = bracketed || take_minus();
  if (!negative) take(text, "+");
  for (const std::string_view sign : {"€", "$", "£"}) {
    if (!take(text, sign)) continue;
    text = trim(text);
    negative = negative || take_minus();
  }
  const std::string number = take_digits(text);
  if (!negative && text == "-") negative = take(text, "-");
  cell.unit = trim(text);
  if (number.empty() || (!cell.unit.empty() && !could_be_unit(cell.unit))) return std::nullopt;
  cell.with_point = read_with(number, '.');
  cell.with_comma = read_with(number, ',');
  if (!cell.with_point && !cell.with_comma) return std::nullopt;
  if (negative && cell.with_point) *cell.with_point *= -1;
  if (negative && cell.with_comma) *cell.with_comma *= -1;
  return cell;
}

bool is_missing_mark(std::string_view text) {
  if (text.empty()) return true;
  if (text.size() > 11 || is_digit(text.back())) return false;
  if (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?'))) return true;  // a spreadsheet's errors
  return is_among(lower(text),
                  "- -- --- – — ? . ... * na n/a n.a. n/e n.v. k.a. nan <na> null none #n/a #nv missing unavailable "
                  "unknown");
}

std::string fold(std::string_view name) {
  // The letters from U+00C0 to U+00FF without their accents.
  static constexpr std::string_view latin = "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
  std::string folded;
  for (std::size_t index = 0; index < name.size(); ++index) {
    const auto byte = static_cast<unsigned char>(name[index]);
    if (byte < 0x80) {
      if (is_letter(name[index]) || is_digit(name[index])) folded += name[index];
    } else if (index + 1 < name.size() && (byte == 0xC2 || byte == 0xC3 || byte == 0xCC)) {
      // The lead byte C2 begins a symbol or a no-break space, and CC begins a combining accent.
      const char letter = latin[static_cast<unsigned char>(name[++index]) & 0x3FU];
      if (byte == 0xC3 && letter != ' ') folded += letter;
    } else {
      folded += name[index];
    }
  }
  return lower(folded);
}

Match match_of(std::string_view name, std::string_view wanted) {
  if (name == wanted) return Match::exact;
  const std::string folded = fold(wanted);
  if (folded.empty()) return Match::none;
  const std::string whole = fold(name);
  if (whole == folded) return Match::alike;
  if (!contains(whole, folded)) return Match::none;
  return fold(name.substr(0, name.find_first_of("[(:"))) == folded ? Match::main_part : Match::part;
}

bool has_any_word(std::string_view text, std::string_view words) {
  const auto is_in_word = [](char letter) { return is_letter(letter) || static_cast<unsigned char>(letter) >= 0x80; };
  const auto starts_hump = [&](std::size_t at) {
    return text[at] >= 'A' && text[at] <= 'Z' && text[at - 1] >= 'a' && text[at - 1] <= 'z';
  };
  for (std::size_t first = 0, end = 0; first < text.size(); first = std::max(end, first + 1)) {
    if (!is_in_word(text[first])) continue;
    for (end = first + 1; end < text.size() && is_in_word(text[end]) && !starts_hump(end);) ++end;
    if (is_among(lower(text.substr(first, end - first)), words)) return true;
  }
  return false;
}

}  // namespace gridwright
