#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "finance/annuity.hpp"
#include "model/dispatch.hpp"
#include "model/terms.hpp"
#include "model/window.hpp"

namespace gridwright {

using CostParts = std::array<double, cost_names.size()>;

/// A cost of the horizon at the first year's prices.
struct Booking {
  Cost part;
  double amount = 0;
  Escalation escalation;
  // A line of a bill has these too.
  std::string item;
  std::string period;
  std::optional<double> quantity;
  Dimension dimension = Dimension::energy;
};

/// What one asset cost and did.
struct Accounts {
  struct Amount {
    EnergyTotal tally;
    int bus;
    double value;
  };

  std::string name;
  std::string type;
  /// Its parts of the objective: levelised, with investments as annuities.
  CostParts costs{};
  /// The same costs as they are paid: these recur, and the outlays fall in their years.
  std::vector<Booking> bookings;
  std::vector<Outlay> outlays;
  std::vector<Amount> amounts;
  std::vector<Indicator> indicators;
  std::string profile;  ///< The one that a demand keeps to at the end.

  [[nodiscard]] double total() const;
  /// What is paid at the start.
  [[nodiscard]] double investment(const Economics& economics) const;
};

/// Keeps one asset's accounts from its dispatch alone. Their sum is a check on the optimiser's objective.
class Ledger {
 public:
  Ledger(Accounts& accounts, const Dispatch& dispatch, const Window& window, const Economics& economics)
      : accounts_(accounts), dispatch_(dispatch), window_(window), axis_(window.axis), economics_(economics) {}

  [[nodiscard]] const Window& window() const { return window_; }
  [[nodiscard]] const TimeAxis& axis() const { return axis_; }
  [[nodiscard]] Series cut(const Series& series) const { return window_.cut(series); }
  [[nodiscard]] std::optional<double> carried(const std::string& name) const {
    return window_.carried(accounts_.name, name);
  }
  [[nodiscard]] std::optional<double> carried(const std::string& name, const BillingPeriod& period) const {
    return carried(period.state_key(name, window_.first));
  }
  [[nodiscard]] const Economics& economics() const { return economics_; }
  [[nodiscard]] Series trace(std::string_view name) const { return dispatch_.trace(accounts_.name, name); }
  [[nodiscard]] double size(const std::string& suffix = "") const { return dispatch_.size(accounts_.name + suffix); }
  /// The marginal price of a bus; absent under a rule.
  [[nodiscard]] std::optional<Series> price(const std::string& bus) const {
    return dispatch_.has(bus, "price") ? std::optional(dispatch_.trace(bus, "price")) : std::nullopt;
  }
  [[nodiscard]] double yearly_energy(const Series& power) const { return axis_.integral(power) / axis_.year_share(); }

  void book(Booking booking);
  /// Books a cost per hour at each step.
  void book_hourly(Cost part, const Series& rate, const Escalation& escalation = {}) {
    book({part, axis_.integral(rate), escalation});
  }
  void book_yearly(Cost part, double amount) { book({part, amount * axis_.year_share()}); }
  /// Books its annuity. If it is `worn_out_after` fewer years than its life, it is bought again that much sooner.
  void invest(Outlay outlay, double worn_out_after = infinity);
  /// Books a cost that the outlays already pay.
  void provide(Cost part, double amount) { accounts_.costs[static_cast<std::size_t>(part)] += amount; }

  void tally(EnergyTotal what, int bus, const Series& rate) {
    accounts_.amounts.push_back({what, bus, axis_.integral(rate)});
  }
  /// Books energy that enters the system, with its emissions and their price.
  void supply(int bus, const Series& power, double renewable, const Series& emissions);
  void note_profile(const std::string& name) { accounts_.profile = name; }
  void note(Indicator indicator) { accounts_.indicators.push_back(std::move(indicator)); }

 private:
  Accounts& accounts_;
  const Dispatch& dispatch_;
  const Window& window_;
  const TimeAxis& axis_;
  const Economics& economics_;
};

}  // namespace gridwright
