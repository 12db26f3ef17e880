#pragma once

#include <chrono>
#include <functional>
#include <string_view>

#include "input/system.hpp"
#include "solve/control.hpp"
#include "studies/batch/journal.hpp"

namespace gridwright {

/// Marks the figures that hold a point's sizes one by one, where `sizes.` sums those of a community's members.
/// No table shows them.
inline constexpr std::string_view design_prefix = "design.";

struct Point {
  std::vector<std::string> labels;
  std::function<System()> load;      ///< Throws InputError.
  std::optional<Strategy> strategy;  ///< Absent for the optimum.
};

/// Solves the points of one study side by side, and gathers its survey.
class Runner {
 public:
  /// The first system names the survey.
  Runner(Batch::Kind kind, const std::vector<SharedSystem>& systems, const StudyOptions& options);

  /// The first system, read again with overrides.
  [[nodiscard]] System vary(const std::vector<std::string>& overrides) const;
  /// Adds a finding for each point. Throws InputError if no point so far could be read.
  void run(const std::vector<Point>& points);

  Batch batch;

 private:
  /// The first system's. All points start from it and not from each other, so their order changes no digit.
  const SharedWarmStart& warm_start(const Options& options);
  BatchRow solve(const Point& point, std::vector<Diagnostic>& faults);
  /// The findings of the points from `first` on, as others solve them.
  std::vector<std::string> delegate(const std::vector<Point>& points, std::size_t first);
  void report() const;

  const StudyOptions& options_;
  Journal journal_;
  std::shared_ptr<SeriesCache> cache_;
  std::once_flag warm_start_sought_;
  SharedWarmStart warm_start_;
  std::mutex mutex_;
  std::size_t done_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Throws InputError past the limit on points.
void check_point_count(double count);

}  // namespace gridwright
