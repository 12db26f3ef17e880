#pragma once

#include <string>
#include <string_view>

/// Numbers as people read them: few digits, in a unit that suits their size.
namespace gridwright::format {

/// Writes thousands separators, and decimals only up to `digits` significant digits: "1,235", "0.04167".
std::string number(double value, int digits = 4);
std::string power(double kilowatts);
std::string energy(double kilowatt_hours);
std::string mass(double kilograms);
std::string percent(double share);
std::string money(double amount, std::string_view currency);
std::string duration(double hours);
/// "1 step", "2 steps".
std::string count(double amount, std::string_view noun);

}  // namespace gridwright::format
