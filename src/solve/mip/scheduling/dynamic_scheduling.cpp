#include "solve/mip/scheduling/dynamic_scheduling.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/dp/decomposer.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"
#include "solve/mip/heuristics/rebilling.hpp"
#include "solve/mip/open_decisions.hpp"
#include "solve/mip/totals.hpp"

namespace gridwright::mip {
namespace {

using Purpose = dp::Decomposition::Purpose;

/// Raises the dual of each priced row that the values violate, so that the next schedule minds it more.
void raise_violated_duals(const dp::Decomposition& parts, std::span<const double> values, double share,
                          std::vector<double>& duals) {
  const Program& program = parts.structure.program;
  const double cost_of_step = std::abs(program.objective(values)) / program.steps;
  for (const int row : parts.priced_rows) {
    double magnitude = 0;
    for (const auto [column, value] : program.entries(row)) magnitude += std::abs(value * values[column]);
    const double activity = program.activity(row, values);
    const double miss = std::clamp(activity, program.rows[row].lower, program.rows[row].upper) - activity;
    if (std::abs(miss) <= 1e-6 * magnitude + 1e-9) continue;
    const auto [first, last] = parts.structure.spans[row];
    const double usual = 0.3 * cost_of_step * std::max(1, last - first) / (magnitude + std::abs(miss));
    duals[row] += std::copysign(share * std::max(std::abs(duals[row]), usual), miss);
  }
}

}  // namespace

bool DynamicScheduling::applies() const {
  return !search_.is_too_hard_for_dp && search_.decomposer->covers_all_units() &&
         search_.decomposer->decomposition(0, 0, Purpose::schedule) != nullptr;
}

/// The groups of units are decided one after another, while the later ones are still relaxed. A store that cannot
/// follow its relaxed levels, because those need it to run both ways, then gets a turn of its own.
std::vector<double> DynamicScheduling::decide_in_turn(std::vector<double> values, const std::vector<double>& duals) {
  dp::Decomposer& decomposer = *search_.decomposer;
  for (int group = 0, store = 0; store < decomposer.store_count() || store == 0;) {
    const dp::Decomposition* parts = decomposer.decomposition(group, store, Purpose::schedule);
    if (parts == nullptr) return {};
    FixedSizeSchedule schedule(*parts, duals, FixedSizeSchedule::firm, search_);
    values = schedule.solve(std::move(values));
    if (values.empty()) break;
    if (group + 1 < decomposer.group_count()) {
      ++group;
      continue;
    }
    do {
      ++store;
    } while (store < decomposer.store_count() && !schedule.has_strained(decomposer.store(store)));
  }
  return values;
}

/// If the LP finds a schedule infeasible, the next attempt rounds upwards, and pays more for what was violated.
bool DynamicScheduling::schedule(const Node& node, const Solution& relaxed) {
  constexpr int most_attempts = 5;
  if (!applies()) return false;
  search_.control.phase = "scheduling";
  relaxed_duals_ = relaxed.duals;
  std::vector<double> duals = relaxed.duals;
  std::vector<double> last_guide;
  std::vector<double> last_duals;
  const std::vector<double> billed = rebilled(search_.program, relaxed.values, search_.control);
  for (int attempt = 0; attempt < most_attempts && applies() && !search_.control.should_stop(); ++attempt) {
    const std::vector<double> guide = with_whole_linking_columns(search_.program, billed, attempt > 0);
    if (guide == last_guide && duals == last_duals) break;
    last_guide = guide;
    last_duals = duals;
    const long work_before = search_.control.stats.work;
    const std::vector<double> values = decide_in_turn(guide, duals);
    schedule_work_ = search_.control.stats.work - work_before;
    if (values.empty()) continue;
    if (Solution solution = try_decisions(values, node, search_); solution.is_usable()) {
      // A solution for rounded linking decisions is only a first answer. Branching comes back to them.
      if (!OpenDecisions(search_.program, relaxed.values).are_linking()) keep(std::move(solution), duals);
      return true;
    }
    const dp::Decomposition& parts = *search_.decomposer->decomposition(0, 0, Purpose::schedule);
    raise_violated_duals(parts, values, 0.1 * std::pow(3, attempt), duals);
  }
  return false;
}

void DynamicScheduling::probe(const Node& node) {
  if (!applies()) return;
  const Solution& best = search_.incumbent.solution();
  std::vector<double> values = best.values;
  for (int index = 0; index < search_.program.column_count(); ++index) {
    const Column& column = node.program().columns[index];
    if (!column.tag.is_linking() || (values[index] >= column.lower && values[index] <= column.upper)) continue;
    const double middle = std::isinf(column.upper) ? column.lower : (column.lower + column.upper) / 2;
    values[index] = column.integer ? std::round(middle) : middle;
  }
  if (values == best.values) return;
  FixedSizeSchedule schedule(*search_.decomposer->decomposition(0, 0, Purpose::schedule), best.duals,
                             FixedSizeSchedule::firm, search_);
  if (schedule.estimate(values) > best.objective) return;
  values = schedule.solve(std::move(values));
  if (values.empty()) return;
  if (Solution solution = try_decisions(values, node, search_); solution.is_usable())
    keep(std::move(solution), relaxed_duals_);
}

void DynamicScheduling::keep(Solution solution, const std::vector<double>& duals) {
  constexpr std::size_t most_kept = 3;
  const auto place = std::find_if(descents_.begin(), descents_.end(), [&](const Descent& other) {
    return other.objective() > solution.objective - 1e-5 * std::abs(solution.objective);
  });
  // Two solutions of nearly the same cost are nearly the same.
  if (place != descents_.end() && relative_gap(place->objective(), solution.objective) < 1e-5) return;
  descents_.emplace(place, std::move(solution), duals);
  if (descents_.size() > most_kept) descents_.pop_back();
}

void DynamicScheduling::improve(const Node& node) {
  search_.control.phase = "improving the schedule";
  if (descents_.front().advance(node, search_)) return;
  descents_.erase(descents_.begin());
  // What is well behind a finished descent is unlikely to overtake it.
  std::erase_if(descents_, [&](const Descent& other) {
    return relative_gap(other.objective(), search_.incumbent.solution().objective) > 0.01;
  });
}

}  // namespace gridwright::mip
