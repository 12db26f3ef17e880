#pragma once

#include <span>
#include <vector>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// The rows that sum up whole numbers (Family::is_total).
std::vector<int> total_rows(const Program& program);

/// Makes the integers that add up to a total whole, so that they still do: the largest remainders are rounded up.
void round_within_totals(const Program& program, std::vector<double>& values, bool upwards);

/// The best physical answer that takes the decisions of `guide`: its whole numbers, and its direction at each `decided`
/// exclusion and wherever else one is needed. It is solved as a plain linear program, so its duals are marginal prices.
/// If the guide is physical itself, the answer costs no more.
Solution realise(const Program& program, std::span<const double> guide, const std::vector<bool>& decided,
                 Control& control);

}  // namespace gridwright
