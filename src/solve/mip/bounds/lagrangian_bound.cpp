#include "solve/mip/bounds/lagrangian_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/dp/decomposer.hpp"
#include "solve/dp/dynamic_program.hpp"
#include "solve/mip/windows/window_proof.hpp"

namespace gridwright::mip {

const dp::Decomposition* LagrangianBound::decomposition() const {
  if (!search_.decomposer || search_.is_too_hard_for_dp || search_.decomposer->group_count() == 0) return nullptr;
  return search_.decomposer->decomposition(0, 0, dp::Decomposition::Purpose::bound);
}

double LagrangianBound::bound_at(const Node& node, const dp::Prices& prices) {
  const dp::Lagrangian terms(*decomposition(), prices, node.program(), search_.decomposer->scales);
  // While sizes are open, their ranges cost the bound far more than a fine resolution could gain.
  const double gap =
      search_.incumbent.exists() ? relative_gap(search_.incumbent.solution().objective, node.bound()) : 1;
  const double share = std::max(0.1 * search_.target_gap(), node.changes().empty() ? 0 : 0.03 * std::min(gap, 0.03));
  const dp::Result result = dp::minimise(
      terms, dp::Wanted::bound, std::min(share, 1e-3) * std::max(1.0, std::abs(node.bound())), search_.control);
  search_.is_too_hard_for_dp = result.is_too_hard;
  // With an incumbent, a node that has no schedule is merely pruned.
  return std::min(result.cost, search_.incumbent.solution().objective);
}

/// The open nodes keep their multipliers, which may take 200 MB in all.
bool LagrangianBound::has_room() {
  constexpr std::size_t most_numbers = 25'000'000;
  std::erase_if(made_, [](const std::weak_ptr<const dp::Prices>& prices) { return prices.expired(); });
  return made_.size() * (decomposition()->variables.size() + search_.program.columns.size()) < most_numbers;
}

bool LagrangianBound::proves_infeasible(const Node& node, const Solution& relaxed) {
  if (decomposition() == nullptr) return false;
  const dp::Prices prices(*decomposition(), node.program(), relaxed.duals);
  const dp::Lagrangian terms(*decomposition(), prices, node.program(), search_.decomposer->scales);
  const double error = 1e-2 * std::max(1.0, std::abs(relaxed.objective));
  const dp::Result result = dp::minimise(terms, dp::Wanted::estimate, error, search_.control);
  return result.cost == infinity && is_infeasible_from(result.dead_end, node, search_);
}

void LagrangianBound::evaluate(Node& node) {
  current_ = node.prices && decomposition() != nullptr ? bound_at(node, *node.prices) : -infinity;
  search_.raise_bound(node, current_);
}

bool LagrangianBound::may_try(const Node& node) {
  return decomposition() != nullptr && !search_.can_prune(node) && (!node.prices || has_room()) &&
         !search_.control.should_stop();
}

bool LagrangianBound::try_prices(Node& node, dp::Prices prices) {
  const double bound = bound_at(node, prices);
  if (node.prices && bound < current_) return false;
  const bool has_gained = bound > current_;
  current_ = bound;
  node.prices = std::make_shared<dp::Prices>(std::move(prices));
  made_.push_back(node.prices);
  search_.raise_bound(node, bound);
  return has_gained;
}

void LagrangianBound::try_duals(Node& node, std::span<const double> duals, double share) {
  if (!may_try(node)) return;
  dp::Prices prices(*decomposition(), node.program(), duals);
  if (node.prices && current_ > -infinity) prices.blend(*node.prices, 1 - share);
  if (const std::optional<Cardinality>& rule = search_.cardinality)
    rule->set_multiplier(node.prices ? rule->multiplier(*node.prices) : search_.cardinality_multiplier, prices);
  try_prices(node, std::move(prices));
}

/// The bound is concave in the multiplier, so it is moved one way for as long as that gains.
void LagrangianBound::try_cardinality_multipliers(Node& node) {
  constexpr int most_moves = 6;
  const std::optional<Cardinality>& rule = search_.cardinality;
  if (!rule || !node.prices || !has_bound()) return;
  const auto gains = [&](double factor) {
    dp::Prices prices = *node.prices;
    rule->set_multiplier(factor * rule->multiplier(prices), prices);
    return may_try(node) && try_prices(node, std::move(prices));
  };
  for (const double factor : {2.0, 0.5}) {
    int moves = 0;
    while (moves < most_moves && gains(factor)) ++moves;
    if (moves > 0) return;
  }
}

}  // namespace gridwright::mip
