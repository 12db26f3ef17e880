#pragma once

#include <vector>

#include "rules/rule.hpp"
#include "rules/running.hpp"

namespace gridwright::rules {

/// Balances one bus in one step by a rule.
class BusControl {
 public:
  explicit BusControl(const Rule& rule) : rule_(rule) {}

  std::vector<const Load*> loads;
  std::vector<Unit*> units;  ///< The generators that feed the bus.
  std::vector<Link*> purchases;
  std::vector<Link*> sales;  ///< They include the spill.
  std::vector<Link*> sheddings;
  std::vector<StoreState*> discharging;  ///< The stores that discharge into the bus.
  std::vector<StoreState*> charging;     ///< The stores that charge from it.
  double drawn = 0;                      ///< What converters draw from the bus in this step, less their byproducts.

  /// The power that the bus could give beyond its own needs, and the price of the next kWh. Its devices have to be
  /// prepared for this step.
  [[nodiscard]] Flow spare(int step) const;
  /// Returns the deficit that remains. A surplus is negative.
  double balance(int step);
  /// The same, with further plants started in merit order until the bus holds this reserve or none is left.
  double balance_with_reserve(int step, const ReserveNeed& need, double step_hours);
  void reset_peak() { peak_ = 0; }

 private:
  struct Offer {
    Flow* flow;
    Unit* unit;  ///< Null for a purchase.
  };

  [[nodiscard]] double need(int step) const;
  [[nodiscard]] double stored_power() const;
  [[nodiscard]] double purchased() const;
  [[nodiscard]] double threshold() const { return rule_.setting.value_or(peak_); }
  [[nodiscard]] bool wants_recharge() const;
  [[nodiscard]] double room() const;
  [[nodiscard]] double lacking_reserve(int step, const ReserveNeed& need, double step_hours) const;
  /// Each of these lowers the deficit or surplus by the power that it dispatches.
  void start_plants(int step, double& deficit);
  void serve(double& deficit, bool plants_first);
  void absorb(double& surplus);
  void discharge(double& deficit);
  void charge(double& surplus);
  void recharge();

  Rule rule_;
  std::vector<Offer> merit_order_;
  double peak_ = 0;
};

}  // namespace gridwright::rules
