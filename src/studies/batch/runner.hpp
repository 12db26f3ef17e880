#pragma once

#include <functional>
#include <vector>

#include "gridwright/studies.hpp"
#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Has other processes solve the points of a study, as the Python package's executors do.
struct Delegation {
  /// Returns one row for each point, in the same order.
  std::function<std::vector<BatchRow>(const std::vector<Point>&)> solve;
};

/// Runs a study to its end. Its points are solved on this process's threads, unless `options` has a delegation.
/// Throws InputError for a plan that cannot be carried out, and std::system_error if the journal cannot be written.
Batch run_batch(const BatchStudy& study, const StudyOptions& options);

}  // namespace gridwright
