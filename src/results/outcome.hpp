#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "gridwright/options.hpp"
#include "model/blocks/boundary.hpp"
#include "model/data/dispatch.hpp"
#include "model/data/ledger.hpp"
#include "model/data/limit_state.hpp"
#include "results/finance.hpp"
#include "solve/stats.hpp"

namespace gridwright {

/// How a system was run without full foresight.
struct SimulationInfo {
  std::string rule;  ///< Empty if it was run in windows.
  double window_hours = 0;
  double commit_hours = 0;
  int windows = 0;
  int steps_run = 0;   ///< Fewer than the horizon's if the run failed.
  int designs = 0;     ///< How many designs a size search has evaluated.
  double seconds = 0;  ///< The time spent in the rule or the windows, without verification.
};

/// The results of the auctions. Amounts of money are for the horizon.
struct Trading {
  struct Round {
    std::string name;
    double profit = 0;
    double settlement = 0;  ///< The money from the market, including reserve and imbalance.
    Series is_open;
    Series price;
    Series sold;                         ///< Negative if it is bought.
    Series position;                     ///< The net sale after this round.
    std::vector<ResultSeries> reserves;  ///< The market's columns of reserve, as this round leaves them.
    Dispatch plan;  ///< Of each day, as this auction leaves it. It is empty past most::days_with_plans.
  };
  /// What an auction, a reserve product, the imbalances or a contract has earned, net of what it has cost.
  struct Revenue {
    std::string market;
    double total = 0;
    MonthlyAmounts by_month;
    std::map<std::string, double> by_asset;
  };
  struct BreakEven {
    std::string demand;
    std::string profile;
    double cost = 0;
    std::optional<double> price;            ///< Absent if there is no other profile, or no answer with or without it.
    double chosen = 0;                      ///< The share of the days on which the profile was chosen.
    std::optional<double> against_default;  ///< The price at which it is as good as the first profile.
  };
  /// The profit of the same auctions under a stricter operating policy.
  struct Variant {
    std::string name;
    std::string label;
    std::optional<double> first_profit;  ///< Both are absent if it has no answer.
    std::optional<double> profit;
    std::vector<Round> rounds;
    Dispatch dispatch;  ///< It is empty for the coordinated variant, which is the result itself.
  };

  std::vector<Round> rounds;
  int days = 0;
  std::vector<std::pair<std::string, double>> asset_profits;
  std::vector<Variant> variants;
  std::vector<BreakEven> break_evens;
  std::vector<Revenue> revenues;

  /// Before tax.
  [[nodiscard]] double profit() const {
    double sum = 0;
    for (const Round& round : rounds) sum += round.profit;
    return sum;
  }
};

/// What one member of a community pays and does, in a year.
struct MemberBill {
  struct Line {
    std::string item;
    double amount = 0;
    std::optional<double> energy;
  };

  std::string name;
  std::vector<Indicator> figures;
  std::vector<Line> statement;  ///< Its amounts add up to the bill.
};

/// The representative periods on which a design was chosen, and the cost that they predicted.
struct Estimate {
  struct ChosenPeriod {
    int first_step = 0;
    int stands_for = 0;
    bool is_extreme = false;
  };

  double annual_cost = 0;
  int length = 0;
  std::vector<ChosenPeriod> periods;
};

/// The designs that cost little more than the optimum. Their sizes are those in service.
struct Alternatives {
  struct Range {
    std::string name;
    Dimension dimension = Dimension::power;
    double optimum = 0;
    double lowest = 0;
    double highest = 0;     ///< Infinite if more of it costs nothing.
    bool is_proven = true;  ///< If false, the true range may be wider.
  };
  struct Example {
    std::vector<double> sizes;  ///< In the order of the ranges.
    Design design;
    double annual_cost = 0;
    std::vector<Indicator> indicators;
  };

  double slack = 0;
  double most_cost = 0;  ///< For a year.
  std::vector<Range> ranges;
  std::vector<Example> designs;
};

struct Outcome;

/// The results of a system that has stages or scenarios, below those of the whole. All are empty for any other.
struct Breakdown {
  std::vector<Outcome> blocks;     ///< In the order of ScenarioTree::blocks.
  std::vector<Outcome> stages;     ///< The expected values of each stage.
  std::vector<Outcome> scenarios;  ///< The mean of each scenario over the stages.
  std::vector<Indicator> risk;
};

/// The result of a study of one system. Unless it is usable, only its status, causes and solver figures are set.
struct Outcome {
  Status status = Status::stopped;
  double objective = 0;
  double annual_cost = 0;
  std::optional<double> bound;
  std::optional<double> gap;
  /// If sizes are chosen without trade, this bounds that cost in place of `bound`, and `gap` refers to it.
  std::optional<double> bound_without_trade;
  Dispatch dispatch;
  CostParts costs{};
  double round_off_cost = 0;  ///< The cost of values so small that the dispatch shows them as 0.
  std::vector<Accounts> accounts;
  std::vector<Indicator> indicators;  ///< Amounts are for a year.
  std::vector<LimitState> limits;
  std::optional<Finance> finance;  ///< Absent if nothing is bought and there are no `project_years`.
  std::optional<SimulationInfo> simulation;
  std::optional<Trading> trading;
  std::vector<MemberBill> bills;
  std::optional<Estimate> estimate;
  std::optional<Alternatives> alternatives;
  /// If it has blocks, the dispatch and the amounts of this outcome are their weighted mean, and its sizes are those of
  /// the last stage.
  Breakdown breakdown;
  std::optional<TimeAxis> axis;  ///< Set if the dispatch covers only a part of the horizon.
  std::optional<State> state;    ///< The state after the committed steps of a live plan.
  std::string state_file;        ///< The absolute path of the state that a live plan starts from.
  std::vector<Diagnostic> warnings;
  std::vector<Diagnostic> causes;  ///< Why there is no answer.

  Solver requested = Solver::automatic;
  SolveStats stats;
  double seconds = 0;
  int rows = 0;
  int columns = 0;

  /// What is paid at the start, which in a pathway is that of a stage.
  [[nodiscard]] double investment(const Economics& economics) const {
    double sum = 0;
    for (const Accounts& asset : accounts) sum += asset.investment(economics);
    return sum;
  }
  [[nodiscard]] double cost(Cost part) const { return costs[static_cast<std::size_t>(part)]; }
  [[nodiscard]] bool is_usable() const { return status == Status::optimal || status == Status::feasible; }
};

}  // namespace gridwright
