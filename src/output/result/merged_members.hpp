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

/// Keeps the `kept` members of a community that have the most energy on their buses. The others are summed by device on
/// the bus "N other members", without their prices.
BusColumns merge_small_members(const System& system, const Community& community, const BusColumns& all,
                               std::size_t kept);

}  // namespace gridwright
