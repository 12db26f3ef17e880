#pragma once

#include <optional>
#include <vector>

#include "core/time_axis.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// A BDEW standard load profile: quarter hours for each weekday of winter, summer and the transition between them.
class StandardProfile {
 public:
  static bool is_layout_of(const Table& table);
  /// `values` has one for each row of the table. Throws InputError.
  StandardProfile(const Table& table, int column, const std::vector<double>& values);

  /// By the axis's wall clock, with Germany's nationwide holidays as Sundays.
  [[nodiscard]] Series lay(const TimeAxis& axis) const;

 private:
  std::vector<double> values_;  ///< By season, weekday and quarter hour.
  bool is_dynamic_;             ///< The household profile follows a curve over the year.
};

}  // namespace gridwright
