#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "gridwright/gridwright.hpp"

/// Studies solve many points, one on each core. They throw InputError for a plan that cannot be carried out; a point
/// that fails is a row of the table.
namespace gridwright {

struct Delegation;
struct Batch;

struct StudyOptions : Options {
  /// A file in which finished points are kept, so that the same study resumes after a stop. `time_limit` is for each
  /// point.
  std::string journal;
  const Delegation* delegation = nullptr;  ///< For the Python package's executors.
};

struct SweepPlan {
  /// Each is "path=values" or "path*=values", as for `--vary`. Lists and ranges span a grid.
  std::vector<std::string> vary;
  std::string table;  ///< A file whose columns are paths and whose rows are points.
  int samples = 0;    ///< Draws from the distributions among `vary`, for each point of the grid.
  std::uint64_t seed = 1;
};

struct SensitivityPlan {
  std::vector<std::string> vary;  ///< Paths. By default every price, and the discount rate.
  std::vector<double> by{0.2};    ///< Each share is tried up and down.
  bool frozen = false;            ///< Keeps the sizes of the unchanged scenario.
};

struct ParetoPlan {
  std::string limit;  ///< A key of `limits`, or the path of any number.
  int points = 6;
  std::string from;  ///< For a key of `limits`, by default where the cheapest system lies.
  std::string to;    ///< For a key of `limits`, by default the best that can be reached.
};

/// One table, with a row for each point.
class GRIDWRIGHT_API Study {
 public:
  /// False if it was stopped before the last point.
  [[nodiscard]] bool is_complete() const;
  /// Whether any point has an answer.
  [[nodiscard]] bool is_usable() const;
  /// These include each point that failed.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

  /// The number of points that were taken from the journal.
  [[nodiscard]] int resumed() const;

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string csv() const;
  /// Writes table.csv, summary.json, report.html and results.xlsx: all or none. Removes the other files of an earlier
  /// result. Throws InputError if it would overwrite an input, and std::system_error.
  void write(const std::string& folder) const;

 private:
  friend struct Access;
  explicit Study(std::shared_ptr<const Batch> batch) : batch_(std::move(batch)) {}

  std::shared_ptr<const Batch> batch_;
};

GRIDWRIGHT_API Study sweep(const Scenario& scenario, const SweepPlan& plan, const StudyOptions& options = {});
GRIDWRIGHT_API Study sensitivity(const Scenario& scenario, const SensitivityPlan& plan = {},
                                 const StudyOptions& options = {});
GRIDWRIGHT_API Study compare(const std::vector<Scenario>& scenarios, const StudyOptions& options = {});
GRIDWRIGHT_API Study pareto(const Scenario& scenario, const ParetoPlan& plan, const StudyOptions& options = {});
/// The lowest and highest levelised cost of each technology in a file.
GRIDWRIGHT_API Study lcoe(const std::string& path, const std::vector<std::string>& overrides = {});

}  // namespace gridwright
