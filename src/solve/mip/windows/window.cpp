#include "solve/mip/windows/window.hpp"

#include <algorithm>
#include <numeric>

#include "core/threads.hpp"
#include "solve/exclusions.hpp"
#include "solve/highs/highs.hpp"
#include "solve/mip/reformulation/big_m.hpp"

namespace gridwright::mip {

Window::Window(const dp::Structure& whole, int first, int end) : whole_(whole), first_(first) {
  program.steps = end - first;
  program.families = whole.program.families;
  for (int step = first; step < end; ++step)
    originals.insert(originals.end(), whole.columns[step].begin(), whole.columns[step].end());
  std::sort(originals.begin(), originals.end());
  for (const int index : originals) {
    Column column = whole.program.columns[index];
    column.tag.step -= first;
    program.add_column(column);
  }
}

int Window::position_of(int column) const {
  const auto found = std::lower_bound(originals.begin(), originals.end(), column);
  return found != originals.end() && *found == column ? static_cast<int>(found - originals.begin()) : -1;
}

void Window::add_row(Row row, std::span<const Entry> entries) {
  row.tag.step = std::clamp(row.tag.step - first_, 0, program.steps - 1);
  program.add_row(row, entries);
}

int Window::own_or_copy(int column, Column original) {
  if (const int position = position_of(column); position >= 0) return position;
  const auto [copy, is_new] = copies_.emplace(column, program.column_count());
  original.cost = 0;
  original.tag.step = std::min(original.tag.step, 0);
  if (is_new) program.add_column(original);
  return copy->second;
}

void Window::add_exclusions(const std::vector<bool>& is_enforced) {
  for (int step = first_; step < first_ + program.steps; ++step) {
    for (const int index : whole_.excluded[step]) {
      const Exclusion& pair = whole_.program.exclusions[index];
      if (is_indicator(whole_.program, pair) || is_enforced[index])
        program.exclusions.push_back({position_of(pair.first), position_of(pair.second)});
    }
  }
}

Solution Window::solve(const std::vector<bool>& is_enforced, double gap, Control& control, std::vector<double> start) {
  add_exclusions(is_enforced);
  std::vector<int> all(program.exclusions.size());
  std::iota(all.begin(), all.end(), 0);
  const int first_added_row = program.row_count();
  linearise_exclusions(program, all);
  if (!start.empty()) complete_start(program, first_added_row, start);
  control.options.gap = gap;
  control.is_heuristic = true;
  return run_highs(program, control, {HighsSettings::brief, start});
}

double gain_of_windows(int count, double least, double enough, Control& control,
                       const std::function<double(int index, Control& own)>& solve) {
  constexpr int sample_size = 16;
  // An odd stride does not meet the same day of the week each time, unless it is a multiple of 7.
  int stride = std::max(1, count / sample_size) | 1;
  if (stride % 7 == 0) stride += 2;
  std::vector<double> gains(count);
  std::vector<long> work(count);
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  const auto rest = std::stable_partition(order.begin(), order.end(), [&](int index) { return index % stride == 0; });
  const int sampled = static_cast<int>(rest - order.begin());
  // Between two batches the work is counted, and progress is shown.
  for (int first = 0, batch = sampled; first < count; first += batch, batch = 2 * sample_size) {
    if (control.should_stop() || control.is_out_of_work()) break;
    const int size = std::min(batch, count - first);
    share_out(size, control.options.threads, [&](int place) {
      Control own = control.aside();
      if (!own.should_stop()) gains[first + place] = solve(order[first + place], own);
      work[first + place] = own.stats.work;
    });
    control.stats.work += std::accumulate(work.begin() + first, work.begin() + first + size, 0L);
    control.report({});
    const double gain = std::accumulate(gains.begin(), gains.end(), 0.0);
    if (gain >= enough || gain * count < least * (first + size)) break;
  }
  return std::accumulate(gains.begin(), gains.end(), 0.0);
}

}  // namespace gridwright::mip
