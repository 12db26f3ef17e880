#pragma once

#include <optional>
#include <vector>

#include "core/time/time_axis.hpp"
#include "readers/table/table.hpp"

namespace gridwright {

/// A BDEW standard load profile: the quarter hours of typical days. Those of 1999 have each weekday of winter, summer
/// and the transition between them. Those of 2025 have each month's working day, Saturday and Sunday.
class StandardProfile {
 public:
  /// The header of the month column, once the layout of 2025 has been rewritten as a plain table.
  static constexpr std::string_view month_header = "BDEW month";

  static bool is_layout_of(const Table& table);
  /// The profiles that the table holds, or may hold if it does not say.
  static std::vector<std::string> names(const Table& table);
  /// The column of the profile that is wanted, and its name. Throws InputError.
  static std::pair<int, std::string> choose(const Table& table, const std::string& wanted);

  /// `values` has one for each row of the table. Throws InputError.
  StandardProfile(const Table& table, const std::string& name, const std::vector<double>& values);

  /// Evaluates the profile on the axis's wall clock. Germany's nationwide holidays count as Sundays.
  [[nodiscard]] Series lay(const TimeAxis& axis) const;

 private:
  bool is_monthly_;
  bool is_dynamic_;             ///< The household profiles follow a curve over the year.
  std::vector<double> values_;  ///< By season or month, by weekday or type of day, and by quarter hour.
};

}  // namespace gridwright
