#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright::mip {

/// An integer column that is the sum of other integer columns (Family::is_total). The parts are nearly interchangeable,
/// so fixing one of them hardly moves the bound, while fixing the total does.
struct IntegerTotal {
  int column = 0;
  std::span<const Entry> parts;  ///< Valid until the program gains a row.
};

std::vector<IntegerTotal> integer_totals(const Program& program);

/// Whether the value is too far from a whole number to be round-off.
bool is_fractional(double value);

/// Whether the program has totals, and none of them is fractional in `values`.
bool has_whole_totals(const Program& program, std::span<const double> values);

/// Rounds each total, to the nearest whole number or upwards. Then rounds its parts by largest remainder, so that they
/// still add up to it.
void round_within_totals(const Program& program, std::vector<double>& values, bool upwards);

/// The values of the program's own columns, with every linking integer rounded in that way.
std::vector<double> with_whole_linking_columns(const Program& program, std::vector<double> values, bool upwards);

}  // namespace gridwright::mip
