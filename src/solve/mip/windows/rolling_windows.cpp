#include "solve/mip/windows/rolling_windows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "core/threads.hpp"
#include "solve/dp/decomposer.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/totals.hpp"
#include "solve/mip/windows/window.hpp"

namespace gridwright::mip {
namespace {

constexpr int kept_steps = 24;
constexpr int lookahead = 16;  ///< The steps that a window covers beyond those that it keeps and the span of its rows.
/// A longer row is priced if it is linking, and is otherwise taken to wrap around the horizon.
constexpr int longest_span = 100;
constexpr int sections = 4;  ///< Parts of the horizon that are solved in parallel. One more window joins each two.

/// Solves windows of a program in which all other columns have known values.
class WindowSolver {
 public:
  /// How the steps on one side of a window stand.
  struct Sides {
    bool is_decided_before = true;  ///< Otherwise rows that hold earlier on-off states are left out.
    bool is_decided_after = true;   ///< Otherwise rows that reach past the end are priced.
  };

  WindowSolver(const SearchState& search, const Solution& guide)
      : search_(search),
        structure_(search.decomposer->structure),
        program_(search.program),
        guide_(guide),
        view_(program_) {
    for (int row = 0; row < program_.row_count(); ++row) {
      if (program_.rows[row].tag.is_linking()) continue;
      if (span_of(row) <= longest_span) row_span = std::max(row_span, span_of(row));
      largest_dual_ = std::max(largest_dual_, std::abs(guide.duals[row]));
    }
  }

  int row_span = 1;  ///< The longest span of a step's row that does not wrap around.

  /// Writes a solution of the steps from `first` up to `end` into `known`. Returns false if it has none.
  bool decide(std::vector<double>& known, int first, int end, Sides sides, Control& control) const {
    for (const bool is_elastic : {false, true}) {
      Window window = build(known, first, end, sides, is_elastic);
      const Solution solution = window.solve(search_.was_broken, 2e-3, control);
      if (!solution.is_usable()) continue;
      write(window, solution, known);
      return true;
    }
    return false;
  }

  /// The same for steps that have a solution already. It is replaced only by a cheaper one. Returns the saving.
  double improve(std::vector<double>& known, int first, int end, Control& control) const {
    Window window = build(known, first, end, {}, false);
    std::vector<double> start;
    start.reserve(window.originals.size());
    for (const int column : window.originals) start.push_back(known[column]);
    const double before = window.program.objective(start);
    const Solution solution = window.solve(search_.was_broken, 2e-4, control, start);
    const double saving = solution.is_usable() ? before - window.program.objective(solution.values) : 0;
    if (saving <= 1e-6 * std::abs(before)) return 0;
    write(window, solution, known);
    return saving;
  }

 private:
  [[nodiscard]] int span_of(int row) const { return structure_.spans[row].last - structure_.spans[row].first; }
  [[nodiscard]] bool is_count(int column) const {
    return program_.families[program_.columns[column].tag.family].is_count;
  }

  static void write(const Window& window, const Solution& solution, std::vector<double>& known) {
    for (std::size_t index = 0; index < window.originals.size(); ++index) {
      const double value = solution.values[index];
      known[window.originals[index]] = window.program.columns[index].integer ? std::round(value) : value;
    }
  }

  [[nodiscard]] Window build(const std::vector<double>& known, int first, int end, Sides sides, bool is_elastic) const {
    Window window(structure_, first, end);
    std::vector<int> rows;
    for (std::size_t index = 0; index < window.originals.size(); ++index) {
      for (const auto [row, value] : view_.uses(window.originals[index])) {
        const bool is_short = span_of(row) <= longest_span;
        const bool is_linking = program_.rows[row].tag.is_linking();
        if (is_linking ? is_short : !is_short || structure_.spans[row].last < end || sides.is_decided_after) {
          rows.push_back(row);
        } else if (is_linking || !is_count(window.originals[index])) {
          window.program.columns[index].cost -= value * guide_.duals[row];
        }
      }
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    for (const int row : rows) add_row(window, row, known, first, sides, is_elastic);
    return window;
  }

  /// An elastic row may be violated at a high price if it holds a fixed continuous column, such as a size, that the
  /// final LP can change.
  void add_row(Window& window, int index, const std::vector<double>& known, int first, Sides sides,
               bool is_elastic) const {
    Row row = program_.rows[index];
    std::vector<Entry> entries;
    bool can_grow = false;
    for (const auto [column, value] : program_.entries(index)) {
      const Tag tag = program_.columns[column].tag;
      if (const int position = tag.is_linking() ? -1 : window.position_of(column); position >= 0) {
        entries.push_back({position, value});
        continue;
      }
      if (!tag.is_linking() && is_count(column)) {
        if (tag.step < first && !sides.is_decided_before) return;
        if (tag.step >= first && !sides.is_decided_after) continue;
      }
      row.lower -= value * known[column];
      row.upper -= value * known[column];
      can_grow = can_grow || !is_count(column);
    }
    for (const double sign : {1.0, -1.0}) {
      if (is_elastic && can_grow && std::isfinite(sign > 0 ? row.lower : row.upper))
        entries.push_back(
            {window.program.add_column({.cost = 10 * largest_dual_ + 1e-9, .tag = {row.tag.family, 0}}), sign});
    }
    window.add_row(row, entries);
  }

  const SearchState& search_;
  const dp::Structure& structure_;
  const Program& program_;
  const Solution& guide_;
  ColumnView view_;
  double largest_dual_ = 0;
};

/// One pass along the horizon. If it succeeds, `values` has whole numbers for all integers.
bool roll(const WindowSolver& solver, std::vector<double>& values, SearchState& search) {
  Control& control = search.control;
  const int steps = search.program.steps;
  const int reach = lookahead + solver.row_span;
  const int count = steps >= 8 * sections * (kept_steps + solver.row_span) ? sections : 1;
  const auto edge = [&](int index) { return index == count ? steps : steps / count / kept_steps * kept_steps * index; };
  std::vector<std::vector<double>> parts(count, values);
  std::vector<Control> controls(count, control.aside());
  std::vector<int> solved(count, 1);
  // The sections advance together in rounds, so that progress can be shown between them.
  constexpr int round_steps = 8 * kept_steps;
  for (int offset = 0; edge(count - 1) + offset < steps; offset += round_steps) {
    share_out(count, control.options.threads, [&](int index) {
      const int end = std::min(edge(index) + offset + round_steps, edge(index + 1));
      for (int first = edge(index) + offset; first < end && solved[index] == 1; first += kept_steps) {
        const WindowSolver::Sides sides{first != edge(index), false};
        solved[index] =
            solver.decide(parts[index], first, std::min(first + kept_steps + reach, steps), sides, controls[index]) ? 1
                                                                                                                    : 0;
      }
    });
    control.report({});
  }
  for (const Control& own : controls) control.stats.work += own.stats.work;
  if (std::count(solved.begin(), solved.end(), 0) > 0) return false;
  for (int index = 0; index < count; ++index) {
    for (int step = edge(index); step < edge(index + 1); ++step) {
      for (const int column : search.decomposer->structure.columns[step]) values[column] = parts[index][column];
    }
  }
  for (int index = 1; index < count; ++index) {
    if (!solver.decide(values, edge(index) - reach, edge(index) + reach, {}, controls.front())) return false;
  }
  return true;
}

}  // namespace

void relax_and_fix(const Solution& relaxed, const Node& node, SearchState& search) {
  search.control.phase = "scheduling in windows";
  std::vector<double> values = with_whole_linking_columns(search.program, relaxed.values, true);
  if (roll(WindowSolver(search, relaxed), values, search)) fix_and_resolve(values, node, search);
}

void fix_and_optimise(const Node& node, SearchState& search) {
  constexpr int most_passes = 4;
  search.control.phase = "improving in windows";
  for (int pass = 0; pass < most_passes && !search.can_prune(node); ++pass) {
    const Solution best = search.incumbent.solution();
    const WindowSolver solver(search, best);
    // No row spans the steps between two windows, so all can be solved at once. Every other pass covers those steps.
    const int length = kept_steps + lookahead + solver.row_span;
    const int stride = length + solver.row_span;
    const int offset = 1 + pass % 2 * stride / 2;
    const double least_gain = std::max(0.1 * (best.objective - node.bound()), 1e-4 * std::abs(best.objective));
    std::vector<double> values = best.values;
    const double gain =
        gain_of_windows((search.program.steps - offset) / stride, least_gain,
                        best.objective - node.bound() - search.target_gap() * std::abs(best.objective), search.control,
                        [&](int index, Control& own) {
                          return solver.improve(values, offset + index * stride, offset + index * stride + length, own);
                        });
    if (gain > 0) try_decisions(values, node, search);
    if (best.objective - search.incumbent.solution().objective < least_gain) return;
  }
}

}  // namespace gridwright::mip
