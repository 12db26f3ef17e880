#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// Whether the exclusion is an indicator constraint: its second column is a binary that forces the first to zero.
inline bool is_indicator(const Program& program, const Exclusion& pair) {
  return program.columns[pair.second].is_binary();
}

/// The indices of the exclusions whose two columns are both above zero, in ascending order.
std::vector<int> overlaps(const Program& program, std::span<const double> values);

/// The same, for enforced exclusions only.
std::vector<int> broken_exclusions(const Program& program, std::span<const double> values);

/// The column of the pair that has the smaller value. Holding it at zero keeps the pair's net direction.
inline int smaller_column(const Exclusion& pair, std::span<const double> values) {
  return values[pair.first] < values[pair.second] ? pair.first : pair.second;
}

}  // namespace gridwright
