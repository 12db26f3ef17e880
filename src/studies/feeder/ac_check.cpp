#include "studies/feeder/ac_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "core/phases.hpp"
#include "physics/power_flow.hpp"

namespace gridwright {
namespace {

/// A voltage or a loading may pass its limit by this much.
constexpr double limit_tolerance = 1e-6;

class AcChecker {
 public:
  AcChecker(const EnergySystem& system, const Network& network, Outcome& outcome, double overshoot)
      : system_(system),
        network_(network),
        dispatch_(outcome.dispatch),
        axis_(outcome.axis ? *outcome.axis : system.axis),
        first_(system.axis.step_at(axis_.at(0)).value_or(0)),
        overshoot_(overshoot),
        check_{.margins = network.margins} {}

  AcCheck run() {
    const power_flow::Result flow = power_flow::solve(branches(), loads(), axis_.steps());
    if (!flow.failed_steps.empty()) return {.failure = describe_failure(flow.failed_steps)};
    for (std::size_t node = 0; node < network_.nodes.size(); ++node) {
      const std::string& name = system_.buses[network_.nodes[node].bus].name;
      if (node > 0 && network_.min_voltage) check_voltage(name, flow.voltages[node], *network_.min_voltage, -1);
      if (node > 0 && network_.max_voltage) check_voltage(name, flow.voltages[node], *network_.max_voltage, 1);
      dispatch_.set({name, "voltage", Dimension::share, flow.voltages[node], true});
    }
    for (std::size_t index = 0; index < network_.branches.size(); ++index) {
      const Network::Branch& branch = network_.branches[index];
      if (branch.impedance.is_rated) check_current(branch, flow.currents[index]);
      dispatch_.set({branch.name, "losses", Dimension::power, flow.losses[index]});
    }
    return std::move(check_);
  }

 private:
  /// It comes from the dispatch, because an auction's update can take a line out.
  [[nodiscard]] Series in_service(const Network::Branch& branch) const {
    return dispatch_.has(branch.name, "out_of_service") ? 1.0 - dispatch_.series(branch.name, "out_of_service") : 1;
  }

  [[nodiscard]] std::vector<power_flow::Branch> branches() const {
    std::vector<power_flow::Branch> all;
    for (const Network::Branch& branch : network_.branches) {
      const Impedance& own = branch.impedance;
      all.push_back(
          {branch.from, branch.to, own.resistance, own.reactance, own.ratio, own.no_load_loss, in_service(branch)});
    }
    return all;
  }

  /// The dispatch is lossless, so a node's assets draw what its branches bring.
  [[nodiscard]] std::vector<power_flow::Load> loads() const {
    std::vector<power_flow::Load> all(network_.nodes.size());
    for (const Network::Branch& branch : network_.branches) {
      const Series flow = dispatch_.sum(branch.name, FlowRole::line_flow);
      all[branch.from].active = all[branch.from].active - flow;
      all[branch.to].active = all[branch.to].active + flow;
    }
    for (const ResultSeries& column : dispatch_.columns()) {
      if (column.role != FlowRole::reactive_load) continue;
      Series& reactive = all[network_.node_of_bus.at(column.bus)].reactive;
      reactive = reactive + column.values;
    }
    return all;
  }

  [[nodiscard]] std::string time_of(int step) const { return axis_.zone().display(axis_.at(step)); }

  [[nodiscard]] Diagnostic describe_failure(const std::vector<int>& steps) const {
    const std::string more =
        steps.size() > 1
            ? fmt::format(", and in {} after it", format::count(static_cast<double>(steps.size() - 1), "step"))
            : "";
    return locate(
        network_.place,
        {"power-flow-failed",
         fmt::format("The AC power flow does not converge at {} (step {}){}. The feeder cannot carry that dispatch.",
                     time_of(steps.front()), first_ + steps.front() + 1, more),
         network_.min_voltage ? "Check the units of the voltages and impedances, or raise min_voltage."
                              : "Check the units of the voltages and impedances, or set min_voltage."});
  }

  /// Keeps the violation that is largest as a share of the nominal voltage or of the rating.
  void note(double excess, const Place& place, const std::string& message) {
    if (excess <= worst_) return;
    worst_ = excess;
    check_.violation = locate(place, {"network-limit", message});
  }

  /// In the steps that break a limit, the margin becomes what is `needed`. The other steps get the largest of those,
  /// but no more than the `room` that they leave, so the next solve cannot just move the violation to them.
  void widen(Series& margin, const Series& excess, const Series& needed, const Series& room) const {
    double largest = 0;
    for (int step = 0; step < axis_.steps(); ++step)
      largest = std::max(largest, excess[step] > limit_tolerance ? needed[step] : 0);
    const Series before = margin;
    margin = Series::generate(system_.axis.steps(), [&](int at) {
      const int step = at - first_;
      if (step < 0 || step >= axis_.steps()) return before[at];
      return std::max(before[at], excess[step] > limit_tolerance ? needed[step] : std::min(largest, room[step]));
    });
  }

  [[nodiscard]] int highest_step(const Series& series) const {
    int found = 0;
    for (int step = 1; step < axis_.steps(); ++step) found = series[step] > series[found] ? step : found;
    return found;
  }

  /// `side` is 1 for an upper limit, and -1 for a lower one.
  void check_voltage(const std::string& bus, const Series& voltage, double limit, double side) {
    const Series excess = voltage.map([&](double value) { return value > 0 ? side * (value - limit) : 0; });
    const int worst = highest_step(excess);
    if (excess[worst] <= limit_tolerance) return;
    note(excess[worst], network_.place,
         fmt::format("In the AC power flow, bus {} has {}% of its nominal voltage at {}, and the limit is {}%.", bus,
                     format::number(100 * voltage[worst], 5), time_of(worst), format::number(100 * limit, 5)));
    const Series linear = dispatch_.series(bus, "voltage") - 1.0;
    Network::Margin& margin = check_.margins.voltages[bus];
    widen(side > 0 ? margin.upper : margin.lower, excess,
          side * (voltage.map(Network::deviation) - linear) + overshoot_, side * (Network::deviation(limit) - linear));
  }

  /// By how much the rating has to exceed the active flow. A size that is open grows to the current. Otherwise the flow
  /// falls, while reactive power, losses and a low voltage add the same to the square of the current.
  [[nodiscard]] Series headroom_for(const Network::Branch& branch, const Series& rating, const Series& current,
                                    const Series& flow) const {
    const auto is_own = [&](const SizeRange& size) { return size.name == branch.name && system_.is_open(size); };
    if (std::any_of(system_.sizes.begin(), system_.sizes.end(), is_own)) return current - maximum(flow, -1.0 * flow);
    return rating - (rating * rating - current * current + flow * flow).map([](double square) {
      return std::sqrt(std::max(0.0, square));
    });
  }

  void check_current(const Network::Branch& branch, const Series& current) {
    const ChosenSize& size = dispatch_.chosen_size(branch.name);
    const Series rating = (size.total - size.faded) * in_service(branch);
    const Series loading =
        Series::combine(current, rating, [](double amount, double most) { return most > 0 ? amount / most : 0; });
    dispatch_.set({branch.name, "loading", Dimension::share, loading});
    const int worst = highest_step(loading);
    if (loading[worst] <= 1 + limit_tolerance) return;
    note(loading[worst] - 1, branch.place,
         fmt::format("In the AC power flow, {} carries {}% of its rated current at {}.", branch.name,
                     format::number(100 * loading[worst], 5), time_of(worst)));
    const Series flow = dispatch_.sum(branch.name, FlowRole::line_flow);
    const Series needed = overshoot_ * rating + headroom_for(branch, rating, current, flow);
    Network::Margin& margin = check_.margins.flows[branch.name];
    for (const double side : {1.0, -1.0}) {
      const Series excess =
          Series::combine(loading, flow, [&](double share, double power) { return side * power >= 0 ? share - 1 : 0; });
      if (excess.highest() > limit_tolerance)
        widen(side > 0 ? margin.upper : margin.lower, excess, needed, rating - maximum(side * flow, 0));
    }
  }

  const EnergySystem& system_;
  const Network& network_;
  Dispatch& dispatch_;
  const TimeAxis& axis_;
  int first_;  ///< The step of the horizon at which the dispatch begins.
  double overshoot_;
  AcCheck check_;
  double worst_ = 0;
};

}  // namespace

AcCheck check_power_flow(const EnergySystem& system, const Network& network, Outcome& outcome, double overshoot) {
  const Phase phase("power flow");
  return AcChecker(system, network, outcome, overshoot).run();
}

}  // namespace gridwright
