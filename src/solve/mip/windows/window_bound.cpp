#include "solve/mip/windows/window_bound.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "solve/mip/windows/window.hpp"

namespace gridwright::mip {
namespace {

constexpr int window_steps = 24;

/// A row belongs to the window of its last step, which gets a copy of each column from elsewhere. All costs are those
/// at which the relaxation's duals stay optimal in each window. So the windows' LPs add up to the relaxation, and what
/// a window's MILP costs beyond its LP adds to the bound.
class PricedWindows {
 public:
  PricedWindows(const Program& program, const Solution& relaxed)
      : program_(program), relaxed_(relaxed), structure_(program), rows_(count()), costs_(program.columns.size()) {
    for (int column = 0; column < program.column_count(); ++column) costs_[column] = program.columns[column].cost;
    for (int row = 0; row < program.row_count(); ++row) {
      const auto [first, last] = structure_.spans[row];
      const bool is_kept = first <= last && last - first <= window_steps;
      if (is_kept) rows_[last / window_steps].push_back(row);
      for (const auto [column, value] : program.entries(row)) {
        const Tag tag = program.columns[column].tag;
        if (!is_kept || tag.is_linking() || tag.step / window_steps != last / window_steps)
          costs_[column] -= value * relaxed.duals[row];
      }
    }
  }

  [[nodiscard]] int count() const { return (program_.steps + window_steps - 1) / window_steps; }

  double gain(int index, const std::vector<bool>& is_enforced, Control& control) const {
    Window window(structure_, index * window_steps, std::min((index + 1) * window_steps, program_.steps));
    std::vector<double> values;
    for (std::size_t place = 0; place < window.originals.size(); ++place) {
      window.program.columns[place].cost = costs_[window.originals[place]];
      values.push_back(relaxed_.values[window.originals[place]]);
    }
    for (const int row : rows_[index]) {
      std::vector<Entry> entries;
      for (const auto [column, value] : program_.entries(row)) {
        const int place = window.own_or_copy(column, program_.columns[column]);
        if (place == std::ssize(values)) values.push_back(relaxed_.values[column]);
        if (place >= std::ssize(window.originals)) window.program.columns[place].cost += value * relaxed_.duals[row];
        entries.push_back({place, value});
      }
      window.add_row(program_.rows[row], entries);
    }
    const double linear = window.program.objective(values);
    // With this offset, the gap at which HiGHS stops refers to the gain.
    window.program.offset = -linear;
    const double bound = window.solve(is_enforced, 0.02, control).bound;
    double magnitude = 0;
    for (std::size_t place = 0; place < values.size(); ++place)
      magnitude += std::abs(window.program.columns[place].cost * values[place]);
    return std::isfinite(bound) ? std::max(0.0, bound - 1e-6 * magnitude) : 0;
  }

 private:
  const Program& program_;
  const Solution& relaxed_;
  dp::Structure structure_;
  std::vector<std::vector<int>> rows_;  ///< By window.
  std::vector<double> costs_;           ///< Of the columns in their own windows.
};

}  // namespace

double window_bound(const Program& program, const Solution& relaxed, double wanted, SearchState& search) {
  if (relaxed.status != Status::optimal) return relaxed.bound;
  search.control.phase = "bounding in windows";
  const PricedWindows windows(program, relaxed);
  return relaxed.bound +
         gain_of_windows(windows.count(), wanted - relaxed.bound, search.cutoff() - relaxed.bound, search.control,
                         [&](int index, Control& own) { return windows.gain(index, search.was_broken, own); });
}

}  // namespace gridwright::mip
