// The build compiles this file alone for AVX2. It has to stay the only one with Eigen, and use no inline function that
// other files share, or the linker might give them this copy.
#include "solve/ipm/factor/dense.hpp"

#include <Eigen/Core>

namespace gridwright::staged {

void multiply_transposed(const double* left, const double* right, int rows, int columns, int depth, int stride,
                         double* product) {
  using Operand = Eigen::Map<const Eigen::MatrixXd, Eigen::Unaligned, Eigen::OuterStride<>>;
  Eigen::Map<Eigen::MatrixXd>(product, rows, columns).noalias() =
      Operand(left, rows, depth, stride) * Operand(right, columns, depth, stride).transpose();
}

}  // namespace gridwright::staged
