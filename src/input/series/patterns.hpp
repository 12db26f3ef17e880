#pragma once

#include <functional>
#include <string>

#include "core/time/time_axis.hpp"
#include "input/yaml/document.hpp"

namespace gridwright {

/// Reads a `daily`, `weekly` or `monthly` pattern, and returns a function that evaluates it on an axis's wall clock.
/// Throws InputError.
std::function<Series(const TimeAxis&)> read_pattern(const Node& node,
                                                    const std::function<double(const Node&)>& read_value);

}  // namespace gridwright
