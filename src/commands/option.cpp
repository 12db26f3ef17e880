#include "commands/option.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

bool is_share(const Measure& measure) { return measure.name == measures::share.name; }

/// A default as `--help` shows it.
std::string shown_default(const Binding& binding, const Json& value) {
  if (value.is_array()) {
    std::vector<std::string> parts;
    for (const Json& part : value) parts.push_back(shown_default(binding, part));
    return join(parts, ",");
  }
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_number_float()) return value.dump();
  return is_share(binding.measure) ? fmt::format("{:g}%", 100 * value.get<double>())
                                   : fmt::format("{:g}{}", value.get<double>(), binding.measure.bare);
}

double not_negative(double number) {
  if (!(number >= 0)) refuse({}, {"out-of-range", "This may not be negative."});
  return number;
}

std::optional<Json> read_integer(const Binding& binding, const Json& given) {
  if (!given.is_number_integer()) return std::nullopt;
  const auto number = given.get<double>();
  if (number < static_cast<double>(binding.lowest))
    refuse({}, {"out-of-range", fmt::format("This has to be at least {}.", binding.lowest)});
  if (binding.highest && number > static_cast<double>(*binding.highest))
    refuse({}, {"past-limit", fmt::format("This is past the limit of {} {}.", *binding.highest, binding.counted)});
  return given;
}

std::optional<Json> read_word(const Binding& binding, const Json& given) {
  if (!given.is_string()) return std::nullopt;
  const auto word = given.get<std::string>();
  if (std::find(binding.words.begin(), binding.words.end(), word) == binding.words.end())
    refuse({}, {"unknown-word", quote(word) + " is not possible here.", suggest(word, binding.words)});
  return given;
}

std::optional<Json> read_quantity(const Binding& binding, const Json& given) {
  if (given.is_number()) return Json(not_negative(given.get<double>()));
  if (given.is_string()) return Json(amount_in(given.get<std::string>(), binding.measure));
  return std::nullopt;
}

/// Splits "10,30%" at its commas. A percent sign at the end applies to every part.
Json comma_separated(const std::string& text) {
  Json parts = Json::array();
  for (const std::string_view part : split(text, ','))
    parts.push_back(std::string(part) + (text.ends_with('%') && !trim(part).ends_with('%') ? "%" : ""));
  return parts;
}

Json as_array(const Json& given) { return given.is_array() ? given : Json::array({given}); }

std::optional<Json> read_quantities(const Binding& binding, const Json& given) {
  Json amounts = Json::array();
  for (const Json& part : given.is_string() ? comma_separated(given.get<std::string>()) : as_array(given)) {
    const std::optional<Json> amount = read_quantity(binding, part);
    if (!amount) return std::nullopt;
    amounts.push_back(*amount);
  }
  return amounts;
}

std::optional<Json> read_texts(const Json& given) {
  Json parts = as_array(given);
  if (!std::all_of(parts.begin(), parts.end(), [](const Json& part) { return part.is_string(); })) return std::nullopt;
  return parts;
}

std::optional<Json> read_sizes(const Json& given) {
  if (given.is_string()) return given;
  if (!given.is_object()) return std::nullopt;
  for (const auto& size : given.items()) {
    if (!size.value().is_number()) return std::nullopt;
    if (const auto total = size.value().get<double>(); total < 0 || total > most::magnitude)
      refuse({}, {"not-a-number", quote(size.key()) + " has no possible size.", "Write a bare number in kW or kWh."});
  }
  return given;
}

}  // namespace

std::string Option::flag() const { return "--" + replace_all(name, "_", "-"); }

std::string Option::help_text() const {
  if (!contains(help, "{}")) return help;
  if (value.type != ValueType::word) return replace_all(help, "{}", shown_default(value, value.default_value));
  std::vector<std::string> words = value.words;
  for (std::string& word : words) word += value.default_value == word ? " (the default)" : "";
  return replace_all(help, "{}", list_of(words, "or"));
}

std::optional<Json> read_value(const Binding& binding, const Json& given) {
  switch (binding.type) {
    case ValueType::flag: return given.is_boolean() ? std::optional<Json>(given) : std::nullopt;
    case ValueType::integer: return read_integer(binding, given);
    case ValueType::text:
    case ValueType::file: return given.is_string() ? std::optional<Json>(given) : std::nullopt;
    case ValueType::word: return read_word(binding, given);
    case ValueType::quantity: return read_quantity(binding, given);
    case ValueType::texts: return read_texts(given);
    case ValueType::quantities: return read_quantities(binding, given);
    case ValueType::sizes: return read_sizes(given);
  }
  return std::nullopt;
}

double amount_in(const std::string& text, const Measure& measure) {
  const Quantity quantity = parse_quantity(text);
  const double number = not_negative(quantity.number);
  return Conversion(quantity.unit, measure, "")(number);
}

}  // namespace gridwright
