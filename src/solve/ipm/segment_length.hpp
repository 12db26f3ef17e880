#pragma once

#include "solve/ipm/standard_form.hpp"

namespace gridwright::staged {

/// The number of steps in a segment. It depends only on the program, so that the solution does not depend on the number
/// of threads.
int segment_length(const StandardForm& form);

}  // namespace gridwright::staged
