#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/schema/quantity.hpp"
#include "gridwright/operation.hpp"
#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// A command that solves, with its flags, from the command line or from a job. Each command reads its own part.
struct Order {
  std::string command;
  std::vector<std::string> scenarios;  ///< Paths. Only compare has several.
  std::vector<std::string> overrides;
  std::string sizes;                                    ///< The path of a summary.
  std::optional<std::map<std::string, double>> design;  ///< The same as numbers.
  Options options;
  SweepPlan sweep;
  SensitivityPlan sensitivity;
  ParetoPlan pareto;
  Strategy strategy;
  SearchPlan search;
  ForesightPlan foresight;
  TradePlan trade;
  std::string state;

  [[nodiscard]] bool is_study() const;
  /// With the overrides and sizes; none for lcoe. These three throw InputError.
  [[nodiscard]] std::vector<Scenario> load() const;
  [[nodiscard]] Result solve(const Scenario& scenario, const Options& running) const;
  [[nodiscard]] BatchStudyPointer study(const std::vector<Scenario>& loaded) const;
};

inline constexpr Measure seconds_measure{"a duration", "s", "min"};

/// A flag's quantity, such as "0.1%" or "5 min". Throws InputError.
double amount_in(const std::string& text, const Measure& measure);

}  // namespace gridwright
