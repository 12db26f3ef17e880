#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "finance/annuity.hpp"
#include "model/blocks/block.hpp"
#include "model/data/bus.hpp"
#include "model/data/cost.hpp"
#include "model/data/dispatch.hpp"
#include "model/data/indicator.hpp"

namespace gridwright {

using CostParts = std::array<double, cost_names.size()>;

/// Amounts by calendar month, such as "2025-01".
using MonthlyAmounts = std::map<std::string, double>;

void add_amounts(MonthlyAmounts& sum, const MonthlyAmounts& added, double weight = 1);

/// A cost of the horizon at the first year's prices.
struct Booking {
  Cost part;
  double amount = 0;
  Escalation escalation;
  // The rest is given for a line of a grid's bill.
  std::string item;
  std::string period;
  std::optional<double> quantity;
  Dimension dimension = Dimension::energy;

  MonthlyAmounts by_month;  ///< Empty if it is on no bill, or if the horizon has weighted periods.
  bool is_taxed = true;
  /// Whether it is known only once its billing period is over. A partial block books an estimate, or nothing.
  bool is_in_arrears = false;
};

/// What one asset cost and did.
struct Accounts {
  struct Amount {
    EnergyTotal total;
    int bus;
    double value;
  };

  std::string name;
  std::string type;
  /// Its parts of the objective: levelised, with investments as annuities.
  CostParts costs{};
  /// The same costs as they are paid. Bookings recur every year, and outlays fall in the years of their purchases.
  std::vector<Booking> bookings;
  std::vector<Outlay> outlays;
  std::vector<Amount> amounts;
  std::vector<Indicator> indicators;
  std::string profile;    ///< The profile that a demand follows at the end.
  double fuel_share = 0;  ///< The share of its supply that counts as bought fuel, if it has running costs or emissions.

  std::optional<double> rated_power;  ///< Of a plant or a storage, in kW.

  [[nodiscard]] double total() const;
  [[nodiscard]] double total_before_tax() const { return total() - costs[static_cast<std::size_t>(Cost::tax)]; }
  /// What it has added to a total, over all buses.
  [[nodiscard]] double sum(EnergyTotal total) const;
  /// What is paid at the start.
  [[nodiscard]] double investment(const Economics& economics) const;
};

/// Works out one asset's bill and energies for one block, from the dispatch alone. It does not read the cost terms,
/// so the sum of all bills is a check on the optimiser's objective.
class Ledger {
 public:
  Ledger(Accounts& accounts, const Dispatch& dispatch, const Block& block, const Economics& economics)
      : accounts_(accounts), dispatch_(dispatch), block_(block), axis_(block.axis()), economics_(economics) {}

  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] const TimeSlice& slice() const { return block_.slice; }
  [[nodiscard]] const TimeAxis& axis() const { return axis_; }
  [[nodiscard]] Series cut(const Series& series) const { return slice().cut(series); }
  [[nodiscard]] std::optional<double> initial_value(const std::string& name) const {
    return block_.initial_value(accounts_.name, name);
  }
  [[nodiscard]] std::optional<double> initial_value(const std::string& name, const BillingPeriod& period) const {
    return initial_value(period.state_key(name, slice().first));
  }
  [[nodiscard]] const Economics& economics() const { return economics_; }
  /// One of the asset's columns. This and `size` throw std::logic_error if there is none of that name.
  [[nodiscard]] const Series& series(std::string_view name) const { return dispatch_.series(accounts_.name, name); }
  /// The sum of the asset's columns with this role, which is 0 if it has none.
  [[nodiscard]] Series flow(FlowRole role) const { return dispatch_.sum(accounts_.name, role); }
  [[nodiscard]] double size(const std::string& key) const { return dispatch_.size(size_name(accounts_.name, key)); }
  /// The same less what degradation has taken.
  [[nodiscard]] double usable_size(const std::string& key) const {
    const ChosenSize& chosen = dispatch_.chosen_size(size_name(accounts_.name, key));
    return chosen.total - chosen.faded;
  }
  /// The marginal price of a bus; absent under a rule.
  [[nodiscard]] std::optional<Series> price(const std::string& bus) const {
    return dispatch_.has(bus, "price") ? std::optional(dispatch_.series(bus, "price")) : std::nullopt;
  }
  [[nodiscard]] double yearly_energy(const Series& power) const { return axis_.integral(power) / axis_.year_share(); }

  /// Splits a cost per hour at each step by calendar month.
  [[nodiscard]] MonthlyAmounts by_month(const Series& rate) const;
  /// Splits the cost of a billing period among its calendar months, by their hours.
  [[nodiscard]] MonthlyAmounts by_month(const BillingPeriod& period, double amount) const;
  /// Those of the horizon.
  [[nodiscard]] const std::vector<BillingPeriod>& months() const;
  [[nodiscard]] const std::vector<Booking>& bookings() const { return accounts_.bookings; }

  void book(Booking booking);
  /// Books a cost per hour at each step.
  void book_hourly(Cost part, const Series& rate, const Escalation& escalation = {});
  void book_yearly(Cost part, double amount) { book({part, amount * axis_.year_share()}); }
  /// Books the annuity of an outlay. If it wears out before the end of its life, it is bought again that much sooner.
  void invest(Outlay outlay, double worn_out_after = infinity);
  /// In a pathway, books the annuities of a size's vintages. That of this stage is also an outlay.
  void invest_in_vintages(const std::string& key);
  /// Adds a cost and its tax relief to the objective's parts, but not to the bookings.
  void accrue(Cost part, double amount, bool is_taxed = true);

  void count(EnergyTotal what, int bus, const Series& rate) {
    accounts_.amounts.push_back({what, bus, axis_.integral(rate)});
  }
  /// Books energy that enters the system, with its emissions and their price.
  void supply(int bus, const Series& power, double renewable, const Series& emissions);
  void note_profile(const std::string& name) { accounts_.profile = name; }
  void note_fuel_share(double share) { accounts_.fuel_share = share; }
  void note_rated_power(std::optional<double> power) { accounts_.rated_power = power; }
  void note(Indicator indicator) { accounts_.indicators.push_back(std::move(indicator)); }

 private:
  void accrue_annuity(const Outlay& outlay);

  Accounts& accounts_;
  const Dispatch& dispatch_;
  const Block& block_;
  const TimeAxis& axis_;
  const Economics& economics_;
  mutable std::optional<std::vector<BillingPeriod>> months_;
};

}  // namespace gridwright
