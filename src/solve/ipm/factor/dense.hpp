#pragma once

namespace gridwright::staged {

/// product = left right', for dense matrices that are stored by columns. `left` has `rows` rows and `right` has
/// `columns` rows. Both have `depth` columns, which are `stride` apart. On x86-64 this needs AVX2.
void multiply_transposed(const double* left, const double* right, int rows, int columns, int depth, int stride,
                         double* product);

}  // namespace gridwright::staged
