#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// Whether the system sells more than it buys both before and after, and so has a net revenue and not a bill.
bool is_seller(const Finance& finance);

/// The figures of the appraisal, without those of the first year.
page::Table finance_table(const System& system, const Finance& finance);
/// The energy bills of the first year by month, before and after the project.
page::Chapter bill_chapter(const Outcome& outcome);
page::Chapter cash_flow_chapter(const System& system, const Finance& finance);
/// The yearly statement, from revenue down to the owner's cash flow.
page::Chapter statement_chapter(const System& system, const Finance& finance);

}  // namespace gridwright
