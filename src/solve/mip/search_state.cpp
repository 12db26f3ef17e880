#include "solve/mip/search_state.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "solve/mip/reformulation/big_m.hpp"

namespace gridwright::mip {
namespace {

/// Branch and bound is affordable for a few steps, and for some more if every flow has a bound.
std::optional<Cardinality> hard_cardinality(const Program& program) {
  constexpr int few_steps = 12;
  constexpr int bounded_steps = 48;
  std::optional<Cardinality> found = program.steps > few_steps ? Cardinality::find(program) : std::nullopt;
  if (!found || program.steps > bounded_steps) return found;
  Program linked = program;
  return linearise_indicators(linked).empty() ? std::nullopt : found;
}

}  // namespace

SearchState::SearchState(const Program& original, Control& shared)
    : program(original),
      control(shared),
      tree(original),
      was_broken(original.exclusions.size()),
      is_discrete(original.has_integers()),
      cardinality(hard_cardinality(original)) {
  // The gap of an LP that leaves exclusions out says nothing about that of the search.
  const auto is_enforced = [](const Exclusion& pair) { return pair.enforced; };
  if (is_discrete || std::any_of(program.exclusions.begin(), program.exclusions.end(), is_enforced))
    control.standing.emplace();
}

double SearchState::target_gap() const { return is_discrete ? std::max(control.options.gap, linear_gap) : linear_gap; }

double SearchState::cutoff() const {
  const double cost = incumbent.solution().objective;
  return incumbent.exists() ? cost - 0.999 * target_gap() * std::max(1.0, std::abs(cost)) : infinity;
}

double SearchState::gap() const {
  return incumbent.exists() ? relative_gap(incumbent.solution().objective, tree.bound()) : infinity;
}

bool SearchState::suits_highs() const {
  constexpr int most_steps = 2000;
  constexpr int most_decisions = 500;
  constexpr int most_decisions_in_few_steps = 20'000;
  const auto is_open = [](const Column& column) { return column.integer && !column.is_fixed(); };
  const auto decisions = std::count_if(program.columns.begin(), program.columns.end(), is_open) +
                         std::count(was_broken.begin(), was_broken.end(), true);
  return !cardinality && decisions <= (program.steps <= most_steps ? most_decisions_in_few_steps : most_decisions);
}

void SearchState::record_broken(const std::vector<int>& exclusions) {
  is_discrete = true;
  for (const int index : exclusions) was_broken[index] = true;
}

void SearchState::submit(Solution solution, const Node& node) {
  incumbent.offer(std::move(solution));
  report(node);
}

void SearchState::raise_bound(Node& node, double proven) {
  node.raise_bound(proven);
  report(node);
}

void SearchState::branch(const Node& parent, const Children& children) {
  tree.branch(parent, children);
  control.stats.nodes += std::ssize(children);
  control.phase = "branching";
}

void SearchState::report(const Node& node) {
  if (!is_discrete) return;
  control.standing = {incumbent.exists() ? incumbent.solution().objective : infinity,
                      std::min(tree.bound(), node.bound())};
  control.report({});
}

}  // namespace gridwright::mip
