#pragma once

#include <optional>
#include <vector>

#include "components/asset.hpp"
#include "components/plant/overhaul_interval.hpp"
#include "model/data/devices.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// Unit commitment: a plant is on or off, with start costs, minimum up and down times, and overhauls.
class Commitment {
 public:
  struct Switching {
    Expression start;
    Expression stop;
    Expression online;  ///< The size where it is on, and 0 where it is off.
    double was_on = 0;
  };

  /// `has_input` adds the keys that need an input to draw on.
  static Field field(bool has_input);

  /// `terms` may be absent. A plant whose curve begins at a `least_load` above 0 needs unit commitment anyway.
  Commitment(const Record& terms, double least_load, const ReadContext& context);

  [[nodiscard]] double min_load() const { return min_load_; }
  [[nodiscard]] double start_energy() const { return start_energy_; }
  [[nodiscard]] bool starts_on() const { return initially_on_ > 0; }
  [[nodiscard]] const OverhaulInterval* overhaul_interval() const { return interval_ ? &*interval_ : nullptr; }
  Switching build(BlockBuilder& builder, const Expression& size, const Series& available) const;
  void account(Ledger& ledger) const;
  void describe(Generator& generator, Devices& devices) const;

 private:
  struct Overhaul {
    int earliest;
    int latest;
    int steps;
  };

  void read_overhauls(const Record& listed, const ReadContext& context);
  void keep_run_times(BlockBuilder& builder, const Expression& on, const Switching& switching,
                      const Series& available) const;
  void limit_starts(BlockBuilder& builder, const Expression& start, double most) const;
  void delay_starts(BlockBuilder& builder, const Expression& start) const;
  void plan_overhauls(BlockBuilder& builder, const Expression& on, const Expression& start) const;

  Place place_;
  double min_load_;
  double start_cost_;
  double stop_cost_;
  double running_cost_;
  std::optional<double> max_starts_;
  Series day_starts_;  ///< 1 in the first step of each calendar day, if the starts are limited.
  double start_energy_;
  double min_up_;
  double start_time_;
  double min_down_;  ///< With the start time.
  double initially_on_;
  std::optional<double> initial_duration_;
  std::vector<Overhaul> overhauls_;
  std::optional<OverhaulInterval> interval_;
};

}  // namespace gridwright
