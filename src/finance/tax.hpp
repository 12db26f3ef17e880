#pragma once

#include <string_view>
#include <vector>

#include "finance/annuity.hpp"

/// What tax and incentives do to the cost of a purchase (docs/equations/finance.md). All amounts are real.
namespace gridwright {

/// The yearly shares of "macrs-5", "macrs-7" or "macrs-15", under the half-year convention.
std::vector<double> macrs_schedule(std::string_view name);

/// The grant, the tax credit and the depreciation that go with a purchase, in a project of `years`. The first two are
/// negative. What is not written off by the project's end is deducted then.
std::vector<Payment> reliefs(const Outlay& outlay, const Payment& purchase, const Economics& economics, double years);

/// The equivalent annual cost of an outlay, in the parts of the objective.
struct CapitalCost {
  double investment = 0;
  double incentives = 0;
  double tax = 0;
};

/// Over the project. It is over the outlay's own life in a pathway, or if there is no `project_years`.
CapitalCost capital_cost(const Outlay& outlay, const Economics& economics);

}  // namespace gridwright
