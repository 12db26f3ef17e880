#pragma once

#include <vector>

#include "solve/ipm/factor/sparse_ldl.hpp"

namespace gridwright::staged {

/// The border's supernodes may be this wide.
inline constexpr int widest_border_supernode = 128;

/// Factors one matrix in place, as the kernels of `Panel` do. Large supernodes are multiplied by Eigen's dense kernels
/// on all threads.
void factor_border(const SparseLdl& ldl, std::vector<double>& values, PositiveNodes positive, bool avx2);

}  // namespace gridwright::staged
