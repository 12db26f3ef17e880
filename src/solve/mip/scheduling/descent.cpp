#include "solve/mip/scheduling/descent.hpp"

#include <algorithm>
#include <cmath>

#include "solve/dp/decomposer.hpp"
#include "solve/mip/heuristics/fix_and_resolve.hpp"

namespace gridwright::mip {

namespace {

int stores_of(const SearchState& search) {
  constexpr int most_stores = 4;
  return std::clamp(search.decomposer->store_count(), 1, most_stores);
}

int passes_per_round(const SearchState& search) { return stores_of(search) * search.decomposer->group_count(); }

}  // namespace

/// With several stores or groups, a first round at the same sizes gains the most for its work.
bool Descent::moves_sizes(const SearchState& search) const {
  return passes_per_round(search) == 1 || passes_ >= passes_per_round(search);
}

bool Descent::advance(const Node& node, SearchState& search) {
  constexpr int most_rounds = 8;
  const int stores = stores_of(search);
  const int round = passes_per_round(search);
  const bool has_moved_sizes = moves_sizes(search);
  const double least_gain = std::max(0.03 * search.target_gap(), 3e-5);
  const double multiplier = search.cardinality_multiplier;
  // The first schedule was for the first store, so the round begins with the second.
  make_pass(passes_ % round / stores, (passes_ + 1) % stores, least_gain, node, search);
  if (++passes_ % round != 0) return true;
  const double gain = relative_gap(std::exchange(round_start_, best_.objective), best_.objective);
  const double lag = relative_gap(best_.objective, search.incumbent.solution().objective);
  // With another multiplier, other sizes pay.
  const bool is_repriced =
      passes_ < most_rounds / 2 * round && std::abs(search.cardinality_multiplier - multiplier) > 0.3 * multiplier;
  return (!has_moved_sizes || is_repriced || gain >= std::max(least_gain, lag / 3)) && passes_ < most_rounds * round;
}

void Descent::make_pass(int group, int store, double least_gain, const Node& node, SearchState& search) {
  dp::Decomposer& decomposer = *search.decomposer;
  const dp::Decomposition* parts = decomposer.decomposition(group, store, dp::Decomposition::Purpose::schedule);
  if (parts == nullptr || search.is_too_hard_for_dp) return;
  std::vector<double> duals = best_.duals;
  for (const int row : parts->priced_rows) duals[row] = relaxed_duals_[row];
  // A low penalty lets the other stores help. If the LP cannot follow that, they are held where they are.
  for (const double slack_penalty : {0.3, FixedSizeSchedule::firm}) {
    FixedSizeSchedule schedule(*parts, duals, slack_penalty, search);
    std::vector<double> values = best_.values;
    const double saving =
        group == 0 && moves_sizes(search) && slack_penalty < 1 ? moves_.improve(schedule, *parts, values) : 0;
    // With nothing else held or priced, the same sizes would give the same schedule.
    const bool is_exact = decomposer.store_count() <= 1 && decomposer.group_count() == 1 && !parts->prices_steps();
    if (is_exact && saving < least_gain * std::abs(best_.objective)) return;
    values = schedule.solve(std::move(values));
    Solution next = values.empty() ? Solution() : try_decisions(values, node, search);
    const bool has_failed = !next.is_usable();
    if (next.objective < best_.objective) best_ = std::move(next);
    if (!has_failed || decomposer.store_count() <= 1) return;
  }
}

}  // namespace gridwright::mip
