#include "studies/operation/search/linear_steps.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace gridwright {
namespace {

/// The linear model of one size within its trust region.
struct Slope {
  double down = 0;  ///< The largest change each way. The first is at most 0.
  double up = 0;
  double cost = 0;
  double margin = 0;
};

std::vector<Slope> slopes_at(DesignSpace& space, const Sizes& centre, const Sizes& spans, double radius) {
  std::vector<Sizes> probes;
  for (std::size_t index = 0; index < centre.size(); ++index) {
    const SizeRange& range = space.ranges()[index];
    const double step =
        std::max(radius * std::max(centre[index] - range.lowest, 0.05 * spans[index]), range.unit.value_or(0));
    for (const double sign : {-1.0, 1.0}) {
      Sizes probe = centre;
      probe[index] += sign * step;
      probes.push_back(space.snapped(probe));
    }
  }
  space.evaluate(probes);
  std::vector<Slope> slopes(centre.size());
  for (std::size_t index = 0; index < centre.size(); ++index) {
    const auto usable = [&](const Sizes& probe) { return space.merit(probe).can_be_operated() ? probe : centre; };
    const Sizes low = usable(probes[2 * index]);
    const Sizes high = usable(probes[2 * index + 1]);
    const double width = high[index] - low[index];
    if (width == 0) continue;
    slopes[index] = {low[index] - centre[index], high[index] - centre[index],
                     (space.merit(high).cost - space.merit(low).cost) / width,
                     (space.merit(high).margin - space.merit(low).margin) / width};
  }
  return slopes;
}

/// The cheapest step that raises the margin by `needed`, or else by as much as it can. This is a continuous knapsack:
/// each size starts at its cheaper end, and those that buy margin at the lowest price move first.
Sizes cheapest_step(const DesignSpace& space, const Sizes& centre, const std::vector<Slope>& slopes, double needed) {
  Sizes sizes = centre;
  for (std::size_t index = 0; index < slopes.size(); ++index) {
    const double change = slopes[index].cost > 0 ? slopes[index].down : slopes[index].up;
    sizes[index] += change;
    needed -= change * slopes[index].margin;
  }
  std::vector<std::size_t> order(slopes.size());
  std::iota(order.begin(), order.end(), 0);
  const auto direction = [&](std::size_t index) { return slopes[index].cost > 0 ? 1.0 : -1.0; };
  std::erase_if(order, [&](std::size_t index) { return !(direction(index) * slopes[index].margin > 0); });
  std::stable_sort(order.begin(), order.end(), [&](std::size_t one, std::size_t other) {
    return slopes[one].cost / slopes[one].margin < slopes[other].cost / slopes[other].margin;
  });
  for (const std::size_t index : order) {
    const Slope& slope = slopes[index];
    double length = std::clamp(needed / std::abs(slope.margin), 0.0, slope.up - slope.down);
    if (const std::optional<double> unit = space.ranges()[index].unit)
      length = *unit * std::ceil(length / *unit - 1e-9);
    sizes[index] += direction(index) * length;
    needed -= length * std::abs(slope.margin);
  }
  return space.snapped(sizes);
}

}  // namespace

void follow_limit(DesignSpace& space, const Sizes& spans) {
  for (double radius = 0.3; radius > 0.01 && !space.has_used(space.budget());) {
    const Sizes centre = space.best();
    const Merit before = space.merit(centre);
    if (!before.can_be_operated() || std::isinf(before.margin)) return;
    const std::vector<Slope> slopes = slopes_at(space, centre, spans, radius);
    // The limit curves away from its tangent, so the step aims a little inside it. A second step corrects the first.
    const double reserve = 0.005 * radius;
    const Sizes step = cheapest_step(space, centre, slopes, reserve - before.margin);
    space.evaluate({step, cheapest_step(space, centre, slopes, 4 * reserve - before.margin)});
    if (const Merit reached = space.merit(step); reached.can_be_operated()) {
      const double needed = reserve - before.margin - reached.margin;
      space.evaluate(
          {cheapest_step(space, centre, slopes, needed), cheapest_step(space, centre, slopes, needed + reserve)});
    }
    const Merit after = space.merit(space.best());
    const bool has_gained = before.fault > 0 ? after.fault < 0.9 * before.fault
                                             : after.cost < before.cost - 0.01 * radius * std::abs(before.cost);
    if (!has_gained) radius /= 2;
  }
}

void scale_to_limit(DesignSpace& space, const Sizes& start) {
  const auto scaled = [&](double factor) {
    Sizes sizes = start;
    for (std::size_t index = 0; index < sizes.size(); ++index) {
      const double lowest = space.ranges()[index].lowest;
      sizes[index] = lowest + factor * (start[index] - lowest);
    }
    return space.snapped(sizes);
  };
  double low = 1;
  double high = 1.02;
  while (!space.has_used(space.budget())) {
    const int count = space.count();
    space.evaluate({scaled(low), scaled(high)});
    const Merit below = space.merit(scaled(low));
    const Merit above = space.merit(scaled(high));
    const double rise = above.margin - below.margin;
    const bool has_slope = below.can_be_operated() && above.can_be_operated() && rise > 0;
    const Merit best = space.merit(space.best());
    if (space.count() == count || (best.fault == 0 && (!has_slope || best.margin < 1e-3))) return;
    // The next pair lies around the root of the secant, or further out if that is of no use.
    const double root =
        has_slope ? std::clamp(low - below.margin * (high - low) / rise, 0.8 * low, 2 * high) : 1 + 3 * (high - 1);
    low = root + (has_slope ? 0.0005 : 0);
    high = has_slope ? root + 0.005 : 1 + 3 * (low - 1);
  }
}

}  // namespace gridwright
