#pragma once

#include <cstdint>

#include "solve/ipm/layout.hpp"
#include "solve/ipm/pairs.hpp"
#include "solve/ipm/presolve.hpp"

namespace gridwright {
namespace staged {

struct Iterate {
  std::vector<Vectors<Lanes>> packs;
  Vectors<double> border;
};

}  // namespace staged

/// A program's layout, and a well-centred iterate on the way to its optimum. Programs of the same shape can start from
/// it.
struct WarmStart {
  std::uint64_t shape = 0;
  staged::Layout layout;
  staged::Iterate iterate;
  staged::Reductions reductions;  ///< Only for the nodes of a search, and not written to a stream.
};

}  // namespace gridwright
