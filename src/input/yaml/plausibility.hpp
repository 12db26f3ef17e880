#pragma once

#include <optional>
#include <string_view>

#include "core/diagnostics.hpp"
#include "core/schema/fields.hpp"

/// Warnings about values that are valid but implausible.
namespace gridwright {

/// Checks the magnitude of a price or an emission factor in its bare unit. For a series, `value` is its mean.
std::optional<Problem> magnitude_warning(double value, const Field& field, std::string_view currency);

/// Checks for a number such as "400.000 kWh", whose point is probably a thousands mark.
std::optional<Problem> thousands_warning(std::string_view text, const Measure& measure);

}  // namespace gridwright
