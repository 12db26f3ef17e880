#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/member_totals.hpp"

namespace gridwright {

/// The members' bills, investments and trades. Its first table is the one for a terminal.
page::Chapter community_chapter(const System& system, const Outcome& outcome);

/// A table for each member, whose lines add up to its bill.
page::Chapter member_statement_chapter(const std::vector<MemberBill>& bills);

/// The representative periods, with the estimate beside the true cost.
page::Chapter estimate_chapter(const System& system, const Outcome& outcome, const Estimate& estimate);

}  // namespace gridwright
