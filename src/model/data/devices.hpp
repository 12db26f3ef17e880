#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/time/time_axis.hpp"
#include "finance/annuity.hpp"
#include "model/data/dispatch.hpp"

/// A system with fixed sizes as a rule-based controller sees it. Powers are in kW at the bus, and prices per kWh.
namespace gridwright {

struct Load {
  int bus = 0;
  Series power;
  Series critical;  ///< The part that stays on in an outage.
};

/// A flow into or out of a bus that has a limit and a price, and no memory.
struct Exchange {
  enum class Kind { purchase, shedding, sale, spill };

  Kind kind;
  std::string owner;
  std::string column;
  int bus = 0;
  Series most = infinity;
  Series price;
  std::vector<int> peak_starts;  ///< The steps at which a new peak is billed.
};

/// A source, or a converter if it has an input.
struct Generator {
  struct Byproduct {
    int bus;
    Series share;
  };

  std::string name;
  int bus = 0;
  double size = infinity;
  Series most = infinity;
  Series least;
  Series cost;
  bool is_free = false;                   ///< It follows the weather, and is taken first.
  bool follows_weather = false;           ///< Its output calls for spinning reserve.
  bool has_headroom = false;              ///< What it could give beyond its output counts as spinning reserve.
  double ramp = infinity;                 ///< In a step.
  std::vector<double> budgets{infinity};  ///< In weighted kWh, for each billing year.
  Series billing_year;                    ///< The index of each step's budget.

  bool is_committed = false;
  bool starts_on = false;
  int steps_in_state = most::steps;
  double initial_output = -1;  ///< Negative if it is not known.
  double min_load = 0;
  int min_up = 0;  ///< In steps.
  int min_down = 0;
  Series may_start = 1;
  double max_starts = infinity;  ///< In a day.
  Series day_starts;             ///< 1 in the first step of each day, if the starts are limited.
  double start_power = 0;

  int input = -1;
  Series efficiency = 1;                       ///< At full load.
  std::function<double(double output)> curve;  ///< Its input while it is on, if that is not in proportion.
  std::vector<Byproduct> byproducts;
};

struct Store {
  std::string name;
  std::string outflow = "discharge";  ///< The name of its discharge in the dispatch.
  int from = 0;
  int to = 0;
  double initial = 0;
  bool is_cyclic = false;  ///< Whether the scenario makes it cyclic. A rule starts it at `initial` anyway.
  Series lowest;           ///< Both bounds hold at the end of each step.
  Series highest;
  std::optional<double> outage_lowest;  ///< It replaces `lowest` in an outage.
  Series most_charge;
  Series most_discharge;
  double charge_efficiency = 1;
  double discharge_efficiency = 1;
  double retention = 1;  ///< Over a step.
  Series inflow;
  Series drain;
  bool is_exclusive = true;
  std::vector<std::string> sources;  ///< Empty if it may charge from anything.
};

/// The spinning reserve that a bus needs: shares of its load and of its variable renewable output, and a power on top.
struct ReserveNeed {
  int bus = 0;
  double load = 0;
  double renewable = 0;
  Series power;
  double hours = 1;  ///< How long a storage has to be able to give its part.
};

struct Devices {
  const TimeAxis& axis;
  const Economics& economics;
  const Design& design;

  std::vector<Load> loads;
  std::vector<Exchange> exchanges;
  std::vector<Generator> generators;
  std::vector<Store> stores;
  std::optional<ReserveNeed> spinning_reserve;
  /// Each adds columns to a schedule that follow from its flows, such as a plant's starts.
  std::vector<std::function<void(Dispatch&)>> completions;
  /// Features that no rule can keep. They do not matter in an outage, so the check of survival ignores them.
  std::vector<std::pair<Place, std::string>> beyond_rules;

  void unfit_for_rules(const Place& place, std::string message) {
    beyond_rules.emplace_back(place, std::move(message));
  }
};

/// Throws the InputError for a feature that no rule can run.
[[noreturn]] inline void refuse_rule(const Place& place, std::string message) {
  refuse(place, {"rule-unfit", std::move(message), "Use --window instead."});
}

}  // namespace gridwright
