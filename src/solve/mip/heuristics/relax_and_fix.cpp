#include "solve/mip/heuristics/relax_and_fix.hpp"

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"
#include "solve/highs/highs.hpp"
#include "solve/mip/big_m.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"

namespace gridwright {
namespace {

constexpr int kept_steps = 24;
constexpr int sight = 16;  ///< The steps that a window sees beyond those that it keeps, besides the reach of its rows.
constexpr int most_reach = 96;  ///< A row that spans more steps closes a cycle.
constexpr int segments = 4;     ///< These roll side by side, and a window then joins each two.

class Scheduler {
 public:
  Scheduler(const Program& program, const Solution& guide, const Control& control)
      : values(guide.values),
        program_(program),
        guide_(guide),
        control_(control),
        view_(program),
        columns_(program.steps),
        pairs_(program.steps),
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
      if (const Tag tag = program.columns[pair.first].tag; !tag.is_linking()) pairs_[tag.step].push_back(pair);
    }
    for (int row = 0; row < program.row_count(); ++row) {
      auto& [first, last] = spans_[row];
      for (const Entry& entry : program.entries(row)) {
        const Tag tag = program.columns[entry.column].tag;
        if (!tag.is_linking()) std::tie(first, last) = std::pair(std::min(first, tag.step), std::max(last, tag.step));
      }
      if (last - first <= most_reach) reach_ = std::max(reach_, last - first);
      dearest_ = std::max(dearest_, program.rows[row].tag.is_linking() ? 0 : std::abs(guide.duals[row]));
    }
  }

  std::vector<double> values;

  bool run() {
    const int count = program_.steps >= 8 * segments * (kept_steps + reach_) ? segments : 1;
    const auto edge = [&](int index) {
      return index == count ? program_.steps : program_.steps / count / kept_steps * kept_steps * index;
    };
    std::vector<std::vector<double>> parts(count, values);
    std::vector<int> solved(count, 1);
    share_out(count, control_.options.threads, [&](int index) {
      for (int first = edge(index); first < edge(index + 1) && solved[index] == 1; first += kept_steps)
        solved[index] = solve_window(parts[index], first, std::min(first + kept_steps + sight + reach_, program_.steps),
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
      if (!solve_window(values, edge(index) - sight - reach_, edge(index) + sight + reach_, false, true)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] bool is_count(int column) const {
    return program_.families[program_.columns[column].tag.family].is_count;
  }

  /// With `loose_past`, the states before it are not whole yet, and so are left out. With `joins`, the steps after it
  /// are settled too.
  bool solve_window(std::vector<double>& known, int first, int end, bool loose_past, bool joins) const {
    Program part;
    part.steps = end - first;
    part.families = program_.families;
    std::vector<int> rows;
    std::vector<int> originals;
    for (int step = first; step < end; ++step)
      originals.insert(originals.end(), columns_[step].begin(), columns_[step].end());
    std::sort(originals.begin(), originals.end());
    const auto place_of = [&](int column) {
      const auto found = std::lower_bound(originals.begin(), originals.end(), column);
      return found != originals.end() && *found == column ? static_cast<int>(found - originals.begin()) : -1;
    };
    for (const int index : originals) {
      Column column = program_.columns[index];
      column.tag.step -= first;
      for (const auto [row, value] : view_.uses(index)) {
        const auto [from, to] = spans_[row];
        const bool is_far = program_.rows[row].tag.is_linking() || (to - from <= most_reach && to >= end && !joins);
        if (!is_far) {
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
      for (const int row : rows) add_row(attempt, row, known, place_of, first, loose_past, is_elastic);
      for (int step = first; step < end; ++step) {
        for (const Exclusion& pair : pairs_[step]) {
          // Running both ways is left to the linear program that follows.
          if (program_.columns[pair.second].integer && place_of(pair.second) >= 0)
            attempt.exclusions.push_back({place_of(pair.first), place_of(pair.second)});
        }
      }
      Control own = control_;
      own.options.progress = nullptr;
      own.options.solver = Solver::highs;
      own.options.gap = 2e-3;
      own.is_heuristic = true;
      linearise_indicators(attempt);
      // Only its whole numbers are kept, and the program that fixes them is verified.
      const Solution solution = run_highs(attempt, own, {Care::lean});
      if (!solution.is_usable()) continue;
      for (std::size_t index = 0; index < originals.size(); ++index)
        known[originals[index]] =
            part.columns[index].integer ? std::round(solution.values[index]) : solution.values[index];
      return true;
    }
    return false;
  }

  /// An elastic row may be broken at a high price where larger sizes could mend that.
  template <class PlaceOf>
  void add_row(Program& part, int index, const std::vector<double>& known, PlaceOf place_of, int first, bool loose_past,
               bool is_elastic) const {
    Row row = program_.rows[index];
    std::vector<Entry> entries;
    bool can_grow = false;
    for (const auto [column, value] : program_.entries(index)) {
      const Tag tag = program_.columns[column].tag;
      if (const int place = tag.is_linking() ? -1 : place_of(column); place >= 0) {
        entries.push_back({place, value});
        continue;
      }
      if (loose_past && !tag.is_linking() && tag.step < first && is_count(column)) return;
      row.lower -= value * known[column];
      row.upper -= value * known[column];
      can_grow = can_grow || !is_count(column);
    }
    row.tag.step = std::clamp(row.tag.step - first, 0, part.steps - 1);
    for (const double sign : {1.0, -1.0}) {
      if (is_elastic && can_grow && std::isfinite(sign > 0 ? row.lower : row.upper))
        entries.push_back({part.add_column({.cost = 10 * dearest_ + 1e-9, .tag = row.tag}), sign});
    }
    part.add_row(row, entries);
  }

  const Program& program_;
  const Solution& guide_;
  const Control& control_;
  ColumnView view_;
  std::vector<std::vector<int>> columns_;  ///< By step, as are the next.
  std::vector<std::vector<Exclusion>> pairs_;
  std::vector<std::pair<int, int>> spans_;  ///< The first and last step in each row.
  int reach_ = 1;
  double dearest_ = 0;
};

}  // namespace

std::vector<double> schedule_by_windows(const Program& program, const Solution& guide, Control& control) {
  Solution own = guide;
  own.values.resize(program.columns.size());
  Scheduler scheduler(program, own, control);
  return scheduler.run() ? std::move(scheduler.values) : std::vector<double>();
}

}  // namespace gridwright
