#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/series.hpp"
#include "importers/draft.hpp"
#include "importers/pypsa/csv_table.hpp"

namespace gridwright::importers::pypsa {

/// A network's snapshots, and the steps of equal length that stand for them (docs/reference/pypsa.md). All methods
/// throw InputError.
class Snapshots {
 public:
  /// A network without the file has one snapshot.
  Snapshots(const std::string& path, bool has_storage, Draft& draft);

  [[nodiscard]] int steps() const { return static_cast<int>(snapshot_of_.size()); }
  [[nodiscard]] Instant start() const { return start_; }
  [[nodiscard]] std::int64_t step_seconds() const { return step_seconds_; }
  [[nodiscard]] double step_hours() const { return static_cast<double>(step_seconds_) / seconds_an_hour; }
  /// The mean length of a snapshot, in the scenario's time.
  [[nodiscard]] double snapshot_hours() const { return step_hours() * steps() / count_; }
  /// PyPSA's objective over the scenario's.
  [[nodiscard]] double weight() const { return weight_; }
  /// What the scenario has to pay in a year for an amount in PyPSA's objective.
  [[nodiscard]] double yearly(double amount) const;
  /// The years that the objective's weightings add up to.
  [[nodiscard]] double years() const { return years_; }
  /// These multiply costs per energy, and flows in sums of energy. They are 1 unless the weightings differ in shape.
  [[nodiscard]] const Series& cost_factor() const { return cost_factor_; }
  [[nodiscard]] const Series& energy_factor() const { return energy_factor_; }
  /// 1 in this step, and 0 in all others.
  [[nodiscard]] Series only(int step) const;
  /// 1 in the last step of each snapshot, and 0 in all others.
  [[nodiscard]] Series ends() const;

  /// The row of each snapshot in a table of series.
  [[nodiscard]] std::vector<int> rows_in(const CsvTable& table) const;
  /// Turns a value for each snapshot into one for each step. It is a constant if all are equal.
  [[nodiscard]] Series spread(const std::vector<double>& values) const;

 private:
  void read_labels(const CsvTable& table);
  void choose_steps(const std::vector<double>& hours, bool has_storage, const Place& place, Draft& draft);
  void choose_start(Draft& draft);
  [[nodiscard]] Series factor_of(std::vector<double> weightings) const;

  int count_ = 1;
  std::map<std::string, int> labels_;
  std::vector<std::optional<Instant>> times_{std::nullopt};
  std::vector<int> repeats_;      ///< By snapshot.
  std::vector<int> snapshot_of_;  ///< By step.
  Instant start_ = Date{2025, 1, 1}.midnight();
  std::int64_t step_seconds_ = seconds_an_hour;
  double weight_ = 1;
  double years_ = 0;
  Series cost_factor_;
  Series energy_factor_;
};

}  // namespace gridwright::importers::pypsa
