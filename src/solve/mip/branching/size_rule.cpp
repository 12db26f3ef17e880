#include "solve/mip/branching/size_rule.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "solve/dp/prices.hpp"

namespace gridwright::mip {
namespace {

/// For each linking column that has copies: its cost, or what all its copies pay if that is more.
std::map<int, double> prices_of_sizes(const dp::Decomposition& parts, const Node& node) {
  const Program& program = node.original();
  std::map<int, double> prices;
  for (std::size_t index = 0; index < parts.variables.size(); ++index) {
    const auto [kind, column] = parts.variables[index];
    if (kind == dp::VariableKind::copy && program.columns[column].tag.is_linking())
      prices[column] += std::abs(node.prices->of_variables[index]);
  }
  for (auto& [column, price] : prices) price = std::max(price, std::abs(program.columns[column].cost));
  return prices;
}

}  // namespace

/// A range is measured as u = asinh((size - best) / unit), which is linear near the best size and logarithmic far from
/// it. The range that is widest in u, weighted by the root of the unit's cost, is halved in u.
Children split_size(const dp::Decomposition& parts, const Node& node, std::span<const double> best, double gap) {
  const double objective = std::max(1.0, std::abs(node.original().objective(best)));
  Children children;
  double highest_score = 0;
  for (const auto& [index, price] : prices_of_sizes(parts, node)) {
    const Column& column = node.program().columns[index];
    const double centre = best[index];
    if (std::isinf(column.lower) || price * std::max(1.0, std::abs(centre)) < 1e-7 * objective) continue;
    const double unit = 0.3 * std::max(std::abs(centre), 0.02 * objective / price);
    const bool is_open = std::isinf(column.upper);
    const double upper =
        is_open ? std::max(centre + 5 * unit, column.lower + 8 * (column.lower - centre)) : column.upper;
    if ((upper - column.lower) * price < 0.1 * gap * objective || upper > most::magnitude / 1e3) continue;
    const double low = std::asinh((column.lower - centre) / unit);
    const double high = std::asinh((upper - centre) / unit);
    const double score = (is_open ? 2 : 1) * (high - low) * std::sqrt(price * unit);
    if (score <= highest_score) continue;
    highest_score = score;
    // A wide range around the best size loses an outer part instead, which is likely to be pruned at once.
    const double outer = is_open || high > -low ? 0.8 : -0.8;
    const double split = centre + unit * std::sinh(low < -1 && high > 1 ? outer : (low + high) / 2);
    const double below = column.integer ? std::clamp(std::floor(split), column.lower, column.upper - 1) : split;
    children = {{{index, -infinity, below}}, {{index, column.integer ? below + 1 : below, infinity}}};
  }
  return children;
}

}  // namespace gridwright::mip
