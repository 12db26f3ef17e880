#pragma once

#include <optional>
#include <vector>

#include "gridwright/options.hpp"
#include "results/cash_flow.hpp"
#include "results/statement.hpp"

namespace gridwright {

/// A project's cash flow, and its appraisal against the reference case.
struct Finance {
  double years = 0;
  CashFlow cash_flow;
  std::optional<Status> reference_status;  ///< Absent if there is no reference, or nothing is added to it.
  CashFlow reference;                      ///< Empty if the reference has no solution.
  MonthlyAmounts reference_bills;          ///< In the first year.
  Statement statement;
  std::vector<Indicator> indicators;

  [[nodiscard]] bool has_reference() const { return !reference.total.empty(); }
};

/// Fills in the statement and the indicators from the cash flows.
void appraise(Finance& finance, const Economics& economics);

/// What is paid for energy in each month of the horizon, net of sales and at the first year's prices.
MonthlyAmounts monthly_bills(const std::vector<Accounts>& accounts);

}  // namespace gridwright
