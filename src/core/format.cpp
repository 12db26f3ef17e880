#include "core/format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>

namespace gridwright::format {
namespace {

std::string with_decimals(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
  const bool zero = text.find_first_not_of("0.") == std::string::npos;
  for (auto end = static_cast<int>(std::min(text.find('.'), text.size())); end > 3; end -= 3) text.insert(end - 3, ",");
  return value < 0 && !zero ? "-" + text : text;
}

std::string in_thousands(double value, std::initializer_list<std::string_view> units) {
  const auto* unit = units.begin();
  for (; std::abs(value) >= 999.95 && unit + 1 != units.end(); ++unit) value /= 1000;
  return fmt::format("{} {}", number(value), *unit);
}

}  // namespace

std::string number(double value, int digits) {
  if (value == 0 || !std::isfinite(value)) return fmt::format("{}", value + 0.0);
  const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value)))));
  if (decimals > 10) return fmt::format("{:.{}g}", value, digits);
  std::string text = with_decimals(value, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string power(double kilowatts) { return in_thousands(kilowatts, {"kW", "MW", "GW"}); }
std::string energy(double kilowatt_hours) { return in_thousands(kilowatt_hours, {"kWh", "MWh", "GWh", "TWh"}); }
std::string mass(double kilograms) { return in_thousands(kilograms, {"kg", "t"}); }
std::string percent(double share) { return number(std::abs(share) < 1e-9 ? 0 : 100 * share) + "%"; }

std::string money(double amount, std::string_view currency) {
  return fmt::format("{} {}", with_decimals(amount, std::abs(amount) < 1000 ? 2 : 0), currency);
}

std::string duration(double hours) { return hours < 1 ? number(hours * 60) + " min" : number(hours) + " h"; }

std::string count(double amount, std::string_view noun) {
  return fmt::format("{} {}{}", number(amount), noun, amount == 1 ? "" : "s");
}

}  // namespace gridwright::format
