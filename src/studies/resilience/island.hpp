#pragma once

#include <optional>
#include <vector>

#include "input/system.hpp"
#include "rules/controller.hpp"

namespace gridwright {

/// The usable sizes of a result.
Design usable_sizes(const Dispatch& dispatch);

/// A system of given sizes that has lost its grids, and serves its critical demand under the rule `self-consumption`.
/// The system has to outlive it.
class Island {
 public:
  struct Outage {
    int steps_survived = 0;
    double unserved = 0;  ///< In kWh. It is 0 if all steps are survived.
  };

  /// Runs outages. Each thread needs its own, and the island has to outlive it.
  class Run {
   public:
    /// Throws InputError if no rule can run the system.
    explicit Run(const Island& island) : island_(island), controller_(island.devices_, island.system_.buses, {}) {}
    /// An outage of `steps` that begins at `start`, with the stores at these levels. The period wraps around.
    Outage from(int start, const std::vector<double>& levels, int steps, bool ends_at_shortfall = false);

   private:
    const Island& island_;
    Controller controller_;
  };

  /// Throws InputError if no rule can run the system.
  Island(const System& system, Design usable);
  Island(const Island&) = delete;
  Island& operator=(const Island&) = delete;
  ~Island() = default;

  [[nodiscard]] const std::vector<Store>& stores() const { return devices_.stores; }
  /// Null if there is no such store that can discharge.
  [[nodiscard]] const Store* find_store(const std::string& name) const;
  /// Whether the asset is a plant that runs only when it is called for.
  [[nodiscard]] bool is_backup(const std::string& asset) const;
  /// The highest critical demand, in kW.
  [[nodiscard]] double peak() const { return peak_; }
  /// The steps of an outage of this length. Throws InputError past the limit on the check's effort.
  [[nodiscard]] int steps_of(double hours) const;
  /// The level of each store before a step. Before a period's first step, it is the initial level or, if the store
  /// keeps its cycle, the last level.
  [[nodiscard]] std::vector<double> levels_before(int step, const std::vector<Series>& levels, bool keeps_cycles) const;
  /// The column `level` of each store.
  [[nodiscard]] std::vector<Series> levels_in(const Dispatch& dispatch) const;

 private:
  const System& system_;
  Design design_;
  Devices devices_;
  double peak_ = 0;
};

}  // namespace gridwright
