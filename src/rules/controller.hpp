#pragma once

#include <optional>
#include <vector>

#include "model/data/bus.hpp"
#include "rules/bus_control.hpp"

namespace gridwright {

/// Runs devices step by step under a rule. The devices have to outlive it.
class Controller {
 public:
  struct Imbalance {
    int step;
    int bus;
    double lacking;  ///< Negative for a surplus.
  };

  /// Throws InputError if converters connect the buses in a cycle.
  Controller(const Devices& devices, const std::vector<Bus>& buses, const Rule& rule);
  Controller(const Controller&) = delete;
  Controller& operator=(const Controller&) = delete;
  ~Controller() = default;

  /// Begins a period. `levels` has the state of charge of each store.
  void restart(const std::vector<double>& levels);
  /// Gives each source its whole `annual_limit` back.
  void refill();
  /// Runs one step. Returns the first bus that does not balance, if any.
  std::optional<Imbalance> advance(int step);
  /// The demand that was shed in the last step, in kW.
  [[nodiscard]] double shed() const;
  /// Runs the whole horizon, and adds each flow to `schedule` under the name of its column.
  std::optional<Imbalance> run(Dispatch& schedule);

 private:
  void order_buses(const std::vector<Bus>& buses);

  const Devices& devices_;
  std::vector<rules::Unit> units_;
  std::vector<rules::Link> links_;
  std::vector<rules::StoreState> stores_;
  std::vector<rules::BusControl> buses_;
  std::vector<int> order_;  ///< Each bus comes before those that it draws on or feeds with byproducts.
};

}  // namespace gridwright
