#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/io/input_files.hpp"
#include "gridwright/operation.hpp"
#include "model/terms.hpp"

namespace gridwright {

struct System;

/// A row of a study.
struct BatchRow {
  std::vector<std::string> labels;  ///< What sets it apart, for each of the survey's `labels`.
  std::string status;               ///< A Status by its name, "invalid" for bad input, or "failed".
  std::string message;              ///< Why it has no answer, or how to take it.
  std::vector<Indicator> figures;   ///< Named by their paths in summary.json.

  [[nodiscard]] bool is_usable() const { return !figures.empty(); }
  [[nodiscard]] std::optional<double> figure(std::string_view name) const { return value_of(figures, name); }
};

/// What a study of many points found.
struct Batch {
  enum class Kind { sweep, monte_carlo, sensitivity, compare, pareto, lcoe, foresight };

  Kind kind = Kind::sweep;
  std::string name;
  std::string currency;
  std::vector<std::string> labels;  ///< The headings of the columns that tell the points apart.
  std::vector<BatchRow> findings;
  std::vector<std::pair<std::string, std::string>> assets;  ///< Names and types.
  std::vector<std::shared_ptr<const System>> systems;       ///< The inputs.
  InputFiles files;                                         ///< Those that were read beside the systems' own.
  std::vector<Diagnostic> warnings;
  std::string remark;  ///< On the method.
  bool is_complete = true;
  int resumed = 0;  ///< Points that were taken from the journal.
};

using SharedSystem = std::shared_ptr<const System>;

Batch run_sweep(const SharedSystem& base, const SweepPlan& plan, const StudyOptions& options);
Batch run_sensitivity(const SharedSystem& base, const SensitivityPlan& plan, const StudyOptions& options);
Batch run_comparison(const std::vector<SharedSystem>& systems, const StudyOptions& options);
Batch run_pareto(const SharedSystem& base, const ParetoPlan& plan, const StudyOptions& options);
Batch run_foresight(const SharedSystem& base, const ForesightPlan& plan, const StudyOptions& options);
Batch run_screening(const std::string& path, const std::vector<std::string>& overrides);

}  // namespace gridwright
