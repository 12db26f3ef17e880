#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "gridwright/options.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {

/// The payments of a project. Entry 0 is its start, and entry n is the end of year n. Income is negative.
struct CashFlow {
  /// The first three are in the order of Payment::Purpose.
  static constexpr std::array<std::string_view, 5> part_names{"investment", "replacement", "salvage", "operation",
                                                              "revenue"};

  std::array<std::vector<double>, part_names.size()> parts;
  std::vector<double> total;
};

/// A project's cash flow, and its appraisal against the reference case.
struct Finance {
  double years = 0;
  CashFlow cash_flow;
  std::optional<Status> reference_status;  ///< Absent if there is no reference, or nothing is added to it.
  std::vector<double> reference;           ///< The reference's total in each year; empty if it has no solution.
  std::vector<Indicator> indicators;
};

/// The years over which accounts are appraised: the project's, or else the longest life of what is bought.
std::optional<double> appraisal_years(const std::vector<Accounts>& accounts, const Economics& economics);

/// `year_share` is the share of a year that the accounts cover.
CashFlow cash_flow_of(const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
                      double years);

/// Adds the payments of the stage that `economics` has, to the cash flow of its pathway. That may be empty at first.
void add_stage(CashFlow& flow, const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
               const std::vector<Stage>& stages);

/// Fills in the indicators from the cash flows.
void appraise(Finance& finance, double discount_rate);

}  // namespace gridwright
