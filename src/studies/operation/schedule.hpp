#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "input/system.hpp"
#include "model/block_model.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// Gathers the committed steps of one window after another into values for the whole horizon.
class ScheduleWriter {
 public:
  explicit ScheduleWriter(const System& system) : system_(system) {}

  void commit(const BlockModel& model, std::span<const double> values);
  void commit_prices(const BlockModel& model, std::span<const double> duals);
  /// A series for each family of the program's columns, and one for each bus's price.
  [[nodiscard]] Dispatch schedule() const;

 private:
  std::vector<double>& column(const std::string& owner, const std::string& name);

  const System& system_;
  std::map<std::pair<std::string, std::string>, std::vector<double>> columns_;
};

/// Sets the values of all columns of steps. A family of columns that the schedule lacks is taken as 0.
void write_schedule(const Dispatch& schedule, const Program& program, std::vector<double>& values);

/// Verifies a schedule against the program of the whole horizon, and keeps its accounts. If it breaks an equation the
/// outcome is infeasible, and if it misses a limit there is a warning.
Outcome evaluate_schedule(const System& system, const Boundary& boundary, const Dispatch& schedule);

}  // namespace gridwright
