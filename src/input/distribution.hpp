#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.hpp"

namespace gridwright {

/// A probability distribution of a field's value.
struct Distribution {
  std::function<double(Random&)> draw;  ///< Rounds to six significant digits.
  double median = 0;
  std::string unit;
};

/// Reads "uniform(low, high)", "normal(mean, deviation)" or "triangular(low, likeliest, high)", and a unit after it.
/// Throws InputError.
Distribution read_distribution(std::string_view text);

/// Reads numbers that share one unit. It is enough to write the unit after the last one. Throws InputError.
std::vector<double> numbers_in_one_unit(const std::vector<std::string>& texts, std::string& unit);

/// A number with its unit, as a scenario takes it.
std::string quantity_text(double number, std::string_view unit);

}  // namespace gridwright
