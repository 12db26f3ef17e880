#pragma once

#include <span>
#include <vector>

#include "solve/exclusions.hpp"
#include "solve/mip/totals.hpp"

namespace gridwright::mip {

/// The kinds of decision that a relaxed solution leaves open.
struct OpenDecisions {
  OpenDecisions(const Program& program, std::span<const double> values) : broken(broken_exclusions(program, values)) {
    for (int index = 0; index < program.column_count(); ++index) {
      if (program.columns[index].integer && is_fractional(values[index]))
        (program.columns[index].tag.is_linking() ? has_linking_fraction : has_step_fraction) = true;
    }
    for (const int index : broken) {
      if (program.columns[program.exclusions[index].first].tag.is_linking()) {
        has_broken_charge = true;
      } else {
        ++broken_in_steps;
      }
    }
  }

  [[nodiscard]] bool has_fraction() const { return has_linking_fraction || has_step_fraction; }
  [[nodiscard]] bool are_in_steps() const { return has_step_fraction || broken_in_steps > 0; }
  [[nodiscard]] bool are_linking() const { return has_linking_fraction || has_broken_charge; }

  std::vector<int> broken;  ///< The exclusions that it breaks.
  bool has_linking_fraction = false;
  bool has_broken_charge = false;
  bool has_step_fraction = false;
  int broken_in_steps = 0;
};

}  // namespace gridwright::mip
