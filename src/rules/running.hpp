#pragma once

#include <algorithm>
#include <vector>

#include "model/data/devices.hpp"

/// The state of devices under a rule: what each can do in the current step, and what it does.
namespace gridwright::rules {

/// The power of a generator or an exchange in the current step, with its limit and its price.
struct Flow {
  double value = 0;
  double most = 0;
  double price = 0;

  /// Raises the value by up to `wanted`, and lowers `wanted` by the same amount.
  void raise(double& wanted) {
    const double taken = std::max(0.0, std::min(wanted, most - value));
    value += taken;
    wanted -= taken;
  }
};

struct Link : Flow {
  const Exchange* device = nullptr;
};

struct Unit : Flow {
  const Generator* device = nullptr;
  double least = 0;             ///< Its minimum output while it is on.
  double claimed = 0;           ///< The output taken by stores that may charge only from certain sources.
  std::vector<double> budgets;  ///< The energy that its annual limit still allows in each billing year.
  double before = -1;           ///< The output a step earlier; negative at the start of a period.
  bool is_on = true;
  bool was_on = true;
  bool is_barred = false;  ///< It may not start in this step.
  bool is_called = false;  ///< It has to run in this step, for the spinning reserve.
  int steps_in_state = 0;
  int starts_today = 0;

  void restart() {
    before = device->initial_output;
    was_on = !device->is_committed || device->starts_on;
    steps_in_state = device->steps_in_state;
    starts_today = 0;
  }

  double& budget(int step) { return budgets[static_cast<std::size_t>(device->billing_year[step])]; }

  /// `supply` is the most that its input can give.
  void prepare(int step, double weighted_hours, double supply) {
    most = std::min({device->most[step], budget(step) / weighted_hours, supply});
    least = std::max(device->least[step], device->min_load);
    if (before >= 0) {
      most = std::min(most, was_on ? before + device->ramp : start_stop_limit());
      least = std::max(least, before - device->ramp);
    }
    if (device->day_starts[step] > 0) starts_today = 0;
    is_barred = device->may_start[step] == 0 || starts_today >= device->max_starts;
    is_called = false;
    price = device->cost[step];
    value = claimed = 0;
  }

  /// The highest output from which it can stop, or to which it can start, in one step.
  [[nodiscard]] double start_stop_limit() const { return std::max(device->ramp, device->min_load); }
  [[nodiscard]] bool may_start() const {
    return least <= most && (was_on || (steps_in_state >= device->min_down && !is_barred));
  }
  [[nodiscard]] bool must_run(int step) const {
    return !device->is_committed || is_called || device->least[step] > 0 ||
           (was_on && (steps_in_state < device->min_up || before > start_stop_limit()));
  }

  void finish(int step, double weighted_hours) {
    steps_in_state = is_on == was_on ? steps_in_state + 1 : 1;
    if (is_on && !was_on) ++starts_today;
    was_on = is_on;
    before = value;
    budget(step) = std::max(0.0, budget(step) - value * weighted_hours);
  }
};

struct StoreState {
  const Store* device = nullptr;
  double level = 0;
  double taken = 0;  ///< The part of the inflow that is not spilled.
  Flow charge;
  Flow discharge;
  std::vector<Unit*> sources;
  std::vector<double> parts;  ///< The power that it takes from each of those sources.

  /// Sets this step's limits, and the charge that is needed to stay above the lowest level.
  void prepare(int step, double hours) {
    level = level * device->retention + (device->inflow[step] - device->drain[step]) * hours;
    const double spare = (level - device->lowest[step]) / hours;
    charge.most =
        std::clamp((device->highest[step] - level) / hours / device->charge_efficiency, 0.0, device->most_charge[step]);
    charge.value = std::clamp(-spare / device->charge_efficiency, 0.0, charge.most);
    discharge = {0, std::clamp(spare * device->discharge_efficiency, 0.0, device->most_discharge[step])};
    std::fill(parts.begin(), parts.end(), 0);
  }

  [[nodiscard]] double can_give() const {
    return device->is_exclusive && charge.value > 0 ? 0 : discharge.most - discharge.value;
  }

  [[nodiscard]] double can_take() const {
    if (device->is_exclusive && discharge.value > 0) return 0;
    double offered = device->sources.empty() ? infinity : 0;
    for (const Unit* source : sources) offered += source == nullptr ? 0 : source->value - source->claimed;
    return std::min(offered, charge.most - charge.value);
  }

  /// The spinning reserve that it holds at its present flows, if that has to last `duration`.
  [[nodiscard]] double reserve(int step, double hours, double duration) const {
    if (device->most_discharge[step] == 0) return 0;
    const double after =
        level + (charge.value * device->charge_efficiency - discharge.value / device->discharge_efficiency) * hours;
    const double power =
        device->most_discharge[step] - discharge.value + (device->from == device->to ? charge.value : 0);
    const double energy =
        (std::min(after, device->highest[step]) - device->lowest[step]) * device->discharge_efficiency;
    return std::max(0.0, std::min(power, energy / duration));
  }

  void take(double power) {
    charge.value += power;
    for (std::size_t index = 0; index < sources.size(); ++index) {
      if (sources[index] == nullptr) continue;
      const double part = std::min(power, sources[index]->value - sources[index]->claimed);
      sources[index]->claimed += part;
      parts[index] += part;
      power -= part;
    }
  }

  void finish(int step, double hours) {
    level += (charge.value * device->charge_efficiency - discharge.value / device->discharge_efficiency) * hours;
    const double spilled = std::clamp((level - device->highest[step]) / hours, 0.0, device->inflow[step]);
    taken = device->inflow[step] - spilled;
    level -= spilled * hours;
  }
};

}  // namespace gridwright::rules
