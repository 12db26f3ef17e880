#include "solve/mip/heuristics/relax_and_fix.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>
#include <vector>

#include "core/threads.hpp"
#include "solve/highs/highs.hpp"
#include "solve/mip/big_m.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/totals.hpp"

namespace gridwright::mip {
namespace {

constexpr int kept_steps = 24;
constexpr int lookahead = 16;  ///< The steps that a window covers beyond those that it keeps and the span of its rows.
constexpr int longest_span = 96;  ///< A row that spans more steps is taken to wrap around the horizon.
constexpr int sections = 4;       ///< Parts of the horizon that are solved in parallel. One more window joins each two.

/// One pass along the horizon. If `run` succeeds, `values` has whole numbers for all integers.
class RollingWindows {
 public:
  RollingWindows(const Program& program, const Solution& guide, const Control& control)
      : values(guide.values),
        program_(program),
        guide_(guide),
        control_(control),
        view_(program),
        columns_(program.steps),
        exclusions_(program.steps),
        spans_(program.rows.size(), {program.steps, -1}) {
    round_within_totals(program, values, true);
    for (int index = 0; index < program.column_count(); ++index) {
      const Column& column = program.columns[index];
      if (!column.tag.is_linking()) {
        columns_[column.tag.step].push_back(index);
      } else if (column.integer) {
        values[index] = std::ceil(values[index] - 1e-6);
      }
    }
    for (const Exclusion& pair : program.exclusions) {
      if (const Tag tag = program.columns[pair.first].tag; !tag.is_linking()) exclusions_[tag.step].push_back(pair);
    }
    for (int row = 0; row < program.row_count(); ++row) {
      auto& [first, last] = spans_[row];
      for (const Entry& entry : program.entries(row)) {
        const Tag tag = program.columns[entry.column].tag;
        if (!tag.is_linking()) std::tie(first, last) = std::pair(std::min(first, tag.step), std::max(last, tag.step));
      }
      if (last - first <= longest_span) row_span_ = std::max(row_span_, last - first);
      largest_dual_ = std::max(largest_dual_, program.rows[row].tag.is_linking() ? 0 : std::abs(guide.duals[row]));
    }
  }

  std::vector<double> values;

  bool run() {
    const int count = program_.steps >= 8 * sections * (kept_steps + row_span_) ? sections : 1;
    const auto edge = [&](int index) {
      return index == count ? program_.steps : program_.steps / count / kept_steps * kept_steps * index;
    };
    std::vector<std::vector<double>> parts(count, values);
    std::vector<int> solved(count, 1);
    share_out(count, control_.options.threads, [&](int index) {
      for (int first = edge(index); first < edge(index + 1) && solved[index] == 1; first += kept_steps)
        solved[index] =
            solve_window(parts[index], first, std::min(first + kept_steps + lookahead + row_span_, program_.steps),
                         first == edge(index), false)
                ? 1
                : 0;
    });
    if (std::count(solved.begin(), solved.end(), 0) > 0) return false;
    for (int index = 0; index < count; ++index) {
      for (int step = edge(index); step < edge(index + 1); ++step) {
        for (const int column : columns_[step]) values[column] = parts[index][column];
      }
    }
    for (int index = 1; index < count; ++index) {
      if (!solve_window(values, edge(index) - lookahead - row_span_, edge(index) + lookahead + row_span_, false, true))
        return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool is_count(int column) const {
    return program_.families[program_.columns[column].tag.family].is_count;
  }

  /// Solves the steps from `first` up to `end`, and writes them into `known`. At a section's start the earlier on-off
  /// states are still fractional, so rows that hold them are left out. A window that joins sections keeps the rows that
  /// reach past its end, because the later steps are fixed too.
  bool solve_window(std::vector<double>& known, int first, int end, bool is_section_start, bool joins_sections) const {
    Program part;
    part.steps = end - first;
    part.families = program_.families;
    std::vector<int> rows;
    std::vector<int> originals;
    for (int step = first; step < end; ++step)
      originals.insert(originals.end(), columns_[step].begin(), columns_[step].end());
    std::sort(originals.begin(), originals.end());
    const auto position_of = [&](int column) {
      const auto found = std::lower_bound(originals.begin(), originals.end(), column);
      return found != originals.end() && *found == column ? static_cast<int>(found - originals.begin()) : -1;
    };
    for (const int index : originals) {
      Column column = program_.columns[index];
      column.tag.step -= first;
      for (const auto [row, value] : view_.uses(index)) {
        const auto [from, to] = spans_[row];
        const bool is_priced =
            program_.rows[row].tag.is_linking() || (to - from <= longest_span && to >= end && !joins_sections);
        if (!is_priced) {
          rows.push_back(row);
        } else if (!is_count(index)) {
          column.cost -= value * guide_.duals[row];
        }
      }
      part.add_column(column);
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());

    for (const bool is_elastic : {false, true}) {
      Program attempt = part;
      for (const int row : rows) add_row(attempt, row, known, position_of, first, is_section_start, is_elastic);
      for (int step = first; step < end; ++step) {
        for (const Exclusion& pair : exclusions_[step]) {
          // Exclusions between two flows are left to `fix_and_resolve`.
          if (program_.columns[pair.second].integer && position_of(pair.second) >= 0)
            attempt.exclusions.push_back({position_of(pair.first), position_of(pair.second)});
        }
      }
      Control own = control_;
      own.options.progress = nullptr;
      own.options.solver = Solver::highs;
      own.options.gap = 2e-3;
      own.is_heuristic = true;
      linearise_indicators(attempt);
      // This solution need not be verified, since only its integers are kept.
      const Solution solution = run_highs(attempt, own, {HighsSettings::brief});
      if (!solution.is_usable()) continue;
      for (std::size_t index = 0; index < originals.size(); ++index)
        known[originals[index]] =
            part.columns[index].integer ? std::round(solution.values[index]) : solution.values[index];
      return true;
    }
    return false;
  }

  /// An elastic row may be violated at a high price if it holds a fixed continuous column, such as a size, that the
  /// final LP can change.
  template <class PositionOf>
  void add_row(Program& part, int index, const std::vector<double>& known, PositionOf position_of, int first,
               bool is_section_start, bool is_elastic) const {
    Row row = program_.rows[index];
    std::vector<Entry> entries;
    bool can_grow = false;
    for (const auto [column, value] : program_.entries(index)) {
      const Tag tag = program_.columns[column].tag;
      if (const int position = tag.is_linking() ? -1 : position_of(column); position >= 0) {
        entries.push_back({position, value});
        continue;
      }
      if (is_section_start && !tag.is_linking() && tag.step < first && is_count(column)) return;
      row.lower -= value * known[column];
      row.upper -= value * known[column];
      can_grow = can_grow || !is_count(column);
    }
    row.tag.step = std::clamp(row.tag.step - first, 0, part.steps - 1);
    for (const double sign : {1.0, -1.0}) {
      if (is_elastic && can_grow && std::isfinite(sign > 0 ? row.lower : row.upper))
        entries.push_back({part.add_column({.cost = 10 * largest_dual_ + 1e-9, .tag = row.tag}), sign});
    }
    part.add_row(row, entries);
  }

  const Program& program_;
  const Solution& guide_;
  const Control& control_;
  ColumnView view_;
  std::vector<std::vector<int>> columns_;           ///< By step.
  std::vector<std::vector<Exclusion>> exclusions_;  ///< By step.
  std::vector<std::pair<int, int>> spans_;          ///< The first and last step of each row.
  int row_span_ = 1;                                ///< The longest span of a row that does not wrap around.
  double largest_dual_ = 0;
};

bool has_open_linking_columns(const Program& program) {
  return std::any_of(program.columns.begin(), program.columns.end(),
                     [](const Column& column) { return column.tag.is_linking() && !column.is_fixed(); });
}

}  // namespace

void RelaxAndFix::run(Timing timing, const Node& node, const Solution& relaxed, SearchState& search) {
  constexpr int most_passes = 2;
  if (timing != Timing::before_milp || !search.program.has_step_integers()) return;
  search.control.phase = "scheduling in windows";
  Solution guide = relaxed;
  guide.values.resize(search.program.columns.size());
  for (int pass = 0; pass < most_passes && !search.can_prune(node) && !search.control.should_stop(); ++pass) {
    RollingWindows windows(search.program, guide, search.control);
    if (!windows.run()) return;
    fix_and_resolve(windows.values, node, search);
    if (!search.incumbent.exists() || !has_open_linking_columns(search.program)) return;
    guide = search.incumbent.solution();
  }
}

}  // namespace gridwright::mip
