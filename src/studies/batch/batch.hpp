#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/io/input_files.hpp"
#include "gridwright/errors.hpp"
#include "model/data/indicator.hpp"

namespace gridwright {

struct System;
using SharedSystem = std::shared_ptr<const System>;

/// Figures with this prefix hold each size on its own, whereas `sizes.` sums them over a community's members.
/// No table shows them.
inline constexpr std::string_view design_prefix = "design.";

/// The result of one point of a study. A point without an answer has a status and a message, but no figures.
struct BatchRow {
  std::vector<std::string> labels;  ///< One value for each of the batch's `labels`.
  std::string status;               ///< The name of a Status, "invalid" for bad input, or "failed".
  std::string message;              ///< Why the point has no answer, or the warnings about its answer.
  std::vector<Indicator> figures;   ///< Each is named by its path in summary.json.
  std::vector<Diagnostic> faults;   ///< Why the point is invalid.

  [[nodiscard]] bool is_usable() const { return !figures.empty(); }
  /// Absent for a point without an answer. Throws std::logic_error if a usable row has no such figure.
  [[nodiscard]] std::optional<double> figure(std::string_view name) const {
    return is_usable() ? value_of(figures, name) : std::nullopt;
  }
  /// For a name that comes from another row. It is absent if this row lacks it, as the rows of a comparison may.
  [[nodiscard]] std::optional<double> find_figure(std::string_view name) const {
    const Indicator* found = find_indicator(figures, name);
    return found != nullptr ? found->value : std::nullopt;
  }
};

/// The results of a study of many points, with one row for each point in the order in which they were handed out.
/// While the study runs, this is also all of its state.
struct Batch {
  /// Selects the charts and the summary sentence of the report. Several studies can share a layout.
  enum class Layout {
    curves,        ///< Figures over the first label.
    distribution,  ///< Histograms and quantiles of random samples.
    tornado,       ///< A base case in the first row, followed by changes of one field at a time.
    side_by_side,  ///< Bars for each point.
    front,         ///< Like `curves`, with the shadow price of the limit that the label names.
    cost_ranges,   ///< The lowest and highest levelised cost. These rows have no status.
    strategies,    ///< The extra cost of each row over the last, which has full foresight.
  };

  std::string study;  ///< The value of `study` in summary.json.
  std::string title;  ///< What the report's heading calls the study.
  Layout layout = Layout::curves;
  std::string name;  ///< The scenario's name.
  std::string currency;
  std::vector<std::string> labels;  ///< The headings of the columns that tell the points apart.
  std::vector<BatchRow> rows;
  std::vector<std::pair<std::string, std::string>> assets;  ///< The name and type of each asset.
  std::vector<SharedSystem> systems;                        ///< The scenarios that the points are derived from.
  InputFiles files;                                         ///< The files that were read apart from the scenarios' own.
  std::vector<Diagnostic> warnings;
  std::string remark;  ///< A note on the method, shown below the table.
  bool is_complete = true;
  int resumed = 0;  ///< The number of rows that were taken from the journal.
};

}  // namespace gridwright
