#include "solve/ties.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/phases.hpp"
#include "solve/relaxation.hpp"
#include "solve/verify.hpp"

namespace gridwright {
namespace {

/// Whether lowering both columns by the same amount can break no row and cost nothing, as in a lossless storage.
bool cancels(const Program& program, const ColumnView& view, const Exclusion& pair) {
  const Column& first = program.columns[pair.first];
  const Column& second = program.columns[pair.second];
  if (first.cost + second.cost < 0 || first.lower > 0 || second.lower > 0 || first.integer || second.integer)
    return false;
  const auto is_harmless = [&](int column, int partner) {
    return std::all_of(view.uses(column).begin(), view.uses(column).end(), [&](const ColumnView::Use& use) {
      double sum = use.value;
      for (const ColumnView::Use& other : view.uses(partner)) sum += other.row == use.row ? other.value : 0;
      return sum == 0 || std::isinf(sum > 0 ? program.rows[use.row].lower : program.rows[use.row].upper);
    });
  };
  return is_harmless(pair.first, pair.second) && is_harmless(pair.second, pair.first);
}

void drop_noise(const Program& program, std::vector<double>& values) {
  const double noise = verify::noise_level(values);
  for (const Exclusion& pair : program.exclusions) {
    double& less = values[pair.first] < values[pair.second] ? values[pair.first] : values[pair.second];
    if (less <= noise) less = 0;
  }
}

/// Returns the steps that still need tidying. Where a lossless storage's flows nearly cancel, the rest is no decision
/// but a trace of the tie, and then all steps that were netted do. A few in a year are small by chance.
std::vector<bool> net_lossless_overlaps(const Program& program, std::vector<double>& values) {
  std::vector<bool> netted(program.steps);
  const std::vector<int> found = overlaps(program, values);
  if (found.empty()) return netted;
  const ColumnView view(program);
  const double noise = verify::noise_level(values);
  int traces = 0;
  for (const int index : found) {
    const Exclusion& pair = program.exclusions[index];
    if (!cancels(program, view, pair) || program.columns[pair.first].tag.is_wide()) continue;
    const double common = std::min(values[pair.first], values[pair.second]);
    values[pair.first] -= common;
    values[pair.second] -= common;
    const double rest = values[pair.first] + values[pair.second];
    traces += rest > 10 * noise && rest < 1e5 * noise ? 1 : 0;
    netted[program.columns[pair.first].tag.step] = true;
  }
  return 200 * traces > std::count(netted.begin(), netted.end(), true) ? netted : std::vector<bool>(program.steps);
}

/// The answers that cost the same as a given one and differ from it only at some steps.
class Face {
 public:
  Face(const Program& program, const Solution& solution)
      : program_(program), solution_(solution), reduced_(program.columns.size()) {
    double prices = 0;
    for (int column = 0; column < program.column_count(); ++column) reduced_[column] = program.columns[column].cost;
    for (int row = 0; row < program.row_count(); ++row) {
      if (!program.rows[row].tag.is_wide()) prices += std::abs(solution.duals[row]);
      for (const Entry& entry : program.entries(row)) reduced_[entry.column] -= entry.value * solution.duals[row];
    }
    negligible_ = 1e-8 * prices / program.steps + 1e-14;
  }

  /// The point of the face with the least of what is avoided; empty if it was not found.
  std::vector<double> least_reluctant(const std::vector<bool>& open_steps, const Control& control) {
    Program part = restrict_to(open_steps);
    Control finishing = control.finishing("cleaning up");
    if (finishing.options.solver == Solver::staged) finishing.options.solver = Solver::automatic;
    Solution found;
    try {
      found = solve_relaxation(part, finishing);
    } catch (const std::runtime_error&) {
      return {};  // the answer stays as it was, and what overlaps in it is decided by the search
    }
    if (!found.is_usable()) return {};
    std::vector<double> values = solution_.values;
    for (int column = 0; column < program_.column_count(); ++column) {
      if (part_column_[column] >= 0) values[column] = found.values[part_column_[column]];
    }
    return values;
  }

 private:
  Program restrict_to(const std::vector<bool>& open_steps) {
    Program part;
    part.families = program_.families;
    part_column_.assign(program_.columns.size(), -1);
    for (int index = 0; index < program_.column_count(); ++index) {
      const Column& column = program_.columns[index];
      if (column.tag.is_wide() || column.integer || column.is_fixed() || !open_steps[column.tag.step] ||
          std::abs(reduced_[index]) > negligible_)
        continue;
      part_column_[index] =
          part.add_column({column.lower, column.upper, program_.families[column.tag.family].reluctance, column.tag});
    }
    std::vector<Entry> entries;
    for (int index = 0; index < program_.row_count(); ++index) {
      entries.clear();
      double open = 0;
      double held = 0;
      double largest = 0;
      for (const auto [column, value] : program_.entries(index)) {
        (part_column_[column] < 0 ? held : open) += value * solution_.values[column];
        if (part_column_[column] < 0) continue;
        entries.push_back({part_column_[column], value});
        largest = std::max(largest, std::abs(value));
      }
      if (entries.empty()) continue;
      // The sides are taken from the answer itself, so that its rounding errors cannot make this infeasible.
      const Row& row = program_.rows[index];
      const bool binding = row.lower == row.upper || std::abs(solution_.duals[index]) * largest > negligible_;
      part.add_row({binding ? open : std::min(open, row.lower - held),
                    binding ? open : std::max(open, row.upper - held), row.tag},
                   entries);
    }
    close_up_steps(part);
    return part;
  }

  void close_up_steps(Program& part) const {
    std::vector<int> renumbered(program_.steps);
    const auto each_tag = [&](auto visit) {
      for (Column& column : part.columns) visit(column.tag.step);
      for (Row& row : part.rows) {
        if (!row.tag.is_wide()) visit(row.tag.step);
      }
    };
    each_tag([&](int step) { renumbered[step] = 1; });
    part.steps = 0;
    for (int& step : renumbered) step = step > 0 ? part.steps++ : -1;
    each_tag([&](int& step) { step = renumbered[step]; });
  }

  const Program& program_;
  const Solution& solution_;
  std::vector<double> reduced_;
  double negligible_ = 0;
  std::vector<int> part_column_;
};

/// Takes the values if they are as good as the present ones.
void adopt(const Program& program, Solution& solution, std::vector<double> values) {
  if (values.empty()) return;
  drop_noise(program, values);
  const double objective = program.objective(values);
  if (relative_gap(objective, solution.objective) > 0.1 * linear_gap || verify::violation(program, values)) return;
  solution.values = std::move(values);
  solution.objective = objective;
}

}  // namespace

std::vector<int> overlaps(const Program& program, std::span<const double> values) {
  std::vector<int> found;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    const Exclusion& pair = program.exclusions[index];
    if (values[pair.first] > 0 && values[pair.second] > 0) found.push_back(index);
  }
  return found;
}

void settle_ties(const Program& program, Solution& solution, const Control& control) {
  const Phase phase("cleaning");
  std::vector<double> netted = solution.values;
  drop_noise(program, netted);
  std::vector<bool> open_steps = net_lossless_overlaps(program, netted);
  // A row that held only just may not hold with less in it. Then the overlaps stay, for the steps below.
  if (netted != solution.values && !verify::violation(program, netted)) {
    solution.values = std::move(netted);
    solution.objective = program.objective(solution.values);
  }
  // First the overlapping steps alone, which is quick and nearly always enough; then the whole horizon.
  for (const bool everywhere : {false, true}) {
    if (everywhere) open_steps.assign(program.steps, false);
    for (const int index : overlaps(program, solution.values)) {
      const Exclusion& pair = program.exclusions[index];
      if (program.columns[pair.second].integer || (everywhere && !pair.enforced)) continue;
      open_steps[program.columns[pair.first].tag.step] = true;
    }
    if (std::find(open_steps.begin(), open_steps.end(), true) == open_steps.end()) return;
    if (everywhere) open_steps.assign(program.steps, true);
    adopt(program, solution, Face(program, solution).least_reluctant(open_steps, control));
  }
}

void trim_free_decisions(const Program& program, Solution& solution) {
  const auto is_free = [](const Column& column) {
    return column.tag.is_wide() && column.cost == 0 && !column.is_fixed();
  };
  if (std::none_of(program.columns.begin(), program.columns.end(), is_free)) return;
  const ColumnView view(program);
  for (int index = 0; index < program.column_count(); ++index) {
    const Column& column = program.columns[index];
    if (!is_free(column)) continue;
    double room = solution.values[index] - column.lower;
    for (const auto [row, value] : view.uses(index)) {
      const double side = value > 0 ? program.rows[row].lower : program.rows[row].upper;
      if (std::isfinite(side)) room = std::min(room, (program.activity(row, solution.values) - side) / value);
    }
    solution.values[index] -= std::max(0.0, column.integer ? std::floor(room + 1e-12) : room);
  }
}

}  // namespace gridwright
