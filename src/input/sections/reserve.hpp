#pragma once

#include <vector>

#include "input/sections/market.hpp"

namespace gridwright {

/// The market's keys `reserve` and `reserves`.
std::vector<Field> reserve_fields();

/// The products of the market's `record`. `market` has its prices and its carrier already.
std::vector<ReserveProduct> read_reserves(const Market& market, const Record& record, const ReadContext& context);

}  // namespace gridwright
