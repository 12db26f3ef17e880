#pragma once

#include <functional>
#include <mutex>
#include <set>
#include <string>

#include "solve/control.hpp"
#include "studies/batch/batch.hpp"
#include "studies/batch/journal.hpp"
#include "studies/batch/point.hpp"

namespace gridwright {

struct SolvedPoint {
  BatchRow row;             ///< It has no labels. If the solve was stopped, it has no status either.
  InputFiles files;         ///< The files that the point has read.
  bool is_resumed = false;  ///< Whether the row was taken from the journal.
};

/// Solves points of one scenario. Several threads may call it at once.
///
/// Each solve uses one thread and depends on no other point, so its digits are the same in any order and any process.
class PointSolver {
 public:
  /// `journal` may be null. Otherwise it has to outlive the solver.
  PointSolver(SharedSystem base, Options options, Journal* journal = nullptr);

  /// Bad input and failures of the solver become the row's status. Throws std::system_error if a write fails.
  SolvedPoint solve(const Point& point);

 private:
  BatchRow solve_system(const System& system, const Point& point);
  const SharedWarmStart& warm_start();

  SharedSystem base_;
  Options options_;
  Journal* journal_;
  std::shared_ptr<SeriesCache> cache_;
  std::set<std::string> base_warnings_;
  std::once_flag warm_start_sought_;
  SharedWarmStart warm_start_;
};

}  // namespace gridwright
