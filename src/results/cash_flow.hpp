#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "model/data/ledger.hpp"

namespace gridwright {

/// The payments of a project in real money. Entry 0 is its start, and entry n is the end of year n. Income is negative.
struct CashFlow {
  enum Part { investment, replacement, salvage, operation, revenue, grants, tax_credits, production_incentives, tax };
  static constexpr std::array<std::string_view, 9> part_names{
      "investment",  "replacement",           "salvage", "operation", "revenue", "grants",
      "tax_credits", "production_incentives", "tax"};

  std::array<std::vector<double>, part_names.size()> parts;
  std::vector<double> total;         ///< Empty if there is no cash flow.
  std::vector<double> bills;         ///< The part of `operation` that is paid for energy.
  std::vector<double> depreciation;  ///< It is no payment, but lowers `tax`.
};

/// The years over which accounts are appraised: the project's, or else the longest life of what is bought.
std::optional<double> appraisal_years(const std::vector<Accounts>& accounts, const Economics& economics);

/// `year_share` is the share of a year that the accounts cover.
CashFlow cash_flow_of(const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
                      double years);

/// Adds the payments of the stage that `economics` has, to the cash flow of its pathway. That may be empty at first.
void add_stage(CashFlow& flow, const std::vector<Accounts>& accounts, double year_share, const Economics& economics,
               const std::vector<Stage>& stages);

}  // namespace gridwright
