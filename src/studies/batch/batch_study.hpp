#pragma once

#include <memory>
#include <string>
#include <vector>

#include "studies/batch/batch.hpp"
#include "studies/batch/point.hpp"

namespace gridwright {

/// A study of many points. It decides which points to solve, and leaves the solving to its caller:
///
///     Batch batch = study.start();
///     for (auto points = study.next_points(batch, options); !points.empty(); points = study.next_points(...))
///       record_rows(batch, points, solve(points));
///     finish_batch(study, batch);
///
/// A study keeps all of its state in the batch, so another process can carry it on from a checkpoint and the rows.
/// Its functions throw InputError for a plan that cannot be carried out.
class BatchStudy {
 public:
  virtual ~BatchStudy() = default;

  /// Returns a batch without any solved point. Each process that carries the study on calls this, so keep it cheap.
  [[nodiscard]] virtual Batch start() const = 0;
  /// Returns the next round of points, which can be solved in any order, or none at the end. `batch` has the rows of
  /// all earlier rounds. This may set its labels, its remark and its warnings, and may solve with `options`.
  [[nodiscard]] virtual std::vector<Point> next_points(Batch& batch, const Options& options) const = 0;
  /// Adds the figures and warnings that depend on all rows.
  virtual void finish(Batch& /*batch*/) const {}
  /// The files that the points will read apart from the scenarios' own. They are found without solving.
  [[nodiscard]] virtual InputFiles inputs() const { return {}; }
};

using BatchStudyPointer = std::unique_ptr<const BatchStudy>;

/// A batch without rows that has the assets and warnings of the systems, and the name and currency of the first.
Batch new_batch(std::string study, std::string title, Batch::Layout layout, const std::vector<SharedSystem>& systems);

/// Appends one row for each point. A row without a status marks a point that was stopped.
/// Throws InputError if all rows so far are invalid, since the fault then lies in the plan.
void record_rows(Batch& batch, const std::vector<Point>& points, std::vector<BatchRow> rows);

/// Adds a warning for each row that has a message, and then lets the study finish.
void finish_batch(const BatchStudy& study, Batch& batch);

/// The warnings that a batch reports once for a scenario, and not again for each of its points.
std::vector<Diagnostic> scenario_warnings(const System& system);

/// Throws InputError if a study would have too many points.
void check_point_count(double count);

}  // namespace gridwright
