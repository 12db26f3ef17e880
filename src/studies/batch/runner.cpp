#include "studies/batch/runner.hpp"

#include <fmt/core.h>

#include <chrono>
#include <deque>
#include <mutex>

#include "core/threads.hpp"
#include "studies/batch/point_solver.hpp"

namespace gridwright {
namespace {

/// Solves each round of a batch on this process's threads, keeps the journal and reports progress.
class LocalRunner {
 public:
  LocalRunner(Batch& batch, const StudyOptions& options) : batch_(batch), options_(options), journal_(options.journal) {
    Options each = options;
    each.progress = [this](const Progress& /*of_the_point*/) {
      const std::scoped_lock lock(mutex_);
      report();
    };
    for (const SharedSystem& system : batch.systems) solvers_.emplace_back(system, each, &journal_);
  }

  std::vector<BatchRow> solve(const std::vector<Point>& points) {
    std::vector<BatchRow> rows(points.size());
    total_ += points.size();
    share_out(static_cast<int>(points.size()), options_.threads, [&](int index) {
      if (options_.stop != nullptr && options_.stop->load()) return;
      SolvedPoint solved = solvers_.at(points[index].scenario).solve(points[index]);
      const std::scoped_lock lock(mutex_);
      batch_.files.add(solved.files);
      if (solved.is_resumed) ++batch_.resumed;
      if (!solved.row.status.empty()) ++done_;
      rows[index] = std::move(solved.row);
      report();
    });
    return rows;
  }

 private:
  void report() const {
    if (!options_.progress) return;
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    options_.progress({fmt::format("{} of {} points", done_, total_), {}, seconds, !options_.journal.empty()});
  }

  Batch& batch_;
  const StudyOptions& options_;
  Journal journal_;
  std::deque<PointSolver> solvers_;  ///< One for each scenario.
  std::mutex mutex_;
  std::size_t done_ = 0;
  std::size_t total_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace

Batch run_batch(const BatchStudy& study, const StudyOptions& options) {
  Batch batch = study.start();
  const std::string fix = "Name another file for the journal.";
  batch.files.protect_from(options.journal, fix);
  for (const SharedSystem& system : batch.systems) system->info.inputs.protect_from(options.journal, fix);
  LocalRunner local(batch, options);
  while (true) {
    const std::vector<Point> points = study.next_points(batch, options);
    if (points.empty()) break;
    record_rows(batch, points, options.delegation != nullptr ? options.delegation->solve(points) : local.solve(points));
  }
  // Other processes do not report the files that they have read.
  if (options.delegation != nullptr) batch.files.add(study.inputs());
  finish_batch(study, batch);
  return batch;
}

}  // namespace gridwright
