#pragma once

#include <vector>

#include "input/system.hpp"
#include "model/data/dispatch.hpp"

namespace gridwright {

/// Columns of a dispatch, with the buses that they refer to.
struct BusColumns {
  std::vector<Bus> buses;
  std::vector<ResultSeries> columns;
};

/// Keeps the `kept` members of communities that have the most energy on their buses. The others are summed by device on
/// the bus "N other members", without their prices and their original loads.
BusColumns merge_small_members(const System& system, const BusColumns& all, std::size_t kept);

}  // namespace gridwright
