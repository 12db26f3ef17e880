#pragma once

#include <optional>
#include <string_view>

#include "core/diagnostics.hpp"
#include "core/schema/fields.hpp"

/// Doubts about values that are valid, but far from anything real.
namespace gridwright {

/// About a price or an emission factor in its bare unit. For a series, `value` is its mean.
std::optional<Problem> size_doubt(double value, const Field& field, std::string_view currency);

/// About a number such as "400.000 kWh", whose point probably marks thousands.
std::optional<Problem> thousands_doubt(std::string_view text, const Measure& measure);

}  // namespace gridwright
