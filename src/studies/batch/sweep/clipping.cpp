#include "studies/batch/sweep/clipping.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace gridwright {
namespace {

/// The last value in range on the way from `inside` to `outside`.
std::optional<double> end_of_range(double inside, double outside, const std::function<bool(double)>& is_in_range) {
  // On a decimal grid, a round end is found exactly.
  const double step = std::pow(10, std::floor(std::log10(std::max(std::abs(inside), std::abs(outside)))) - 5);
  const std::int64_t outwards = outside > inside ? 1 : -1;
  std::int64_t valid = std::llround(inside / step) - outwards;
  std::int64_t invalid = std::llround(outside / step) + outwards;
  const std::int64_t untried = valid;
  const auto probe = [&](std::int64_t place) {
    if (std::min(valid, invalid) < place && place < std::max(valid, invalid))
      (is_in_range(static_cast<double>(place) * step) ? valid : invalid) = place;
  };
  // Nearly all ranges end at one of these values. Trying them first saves about twenty readings of the scenario.
  for (const double usual : {0, 1, 100}) {
    if (usual < std::min(inside, outside) || usual > std::max(inside, outside)) continue;
    probe(std::llround(usual / step));
    probe(std::llround(usual / step) + outwards);
  }
  while (std::abs(invalid - valid) > 1) probe((valid + invalid) / 2);
  if (invalid == 0) return std::nullopt;
  return valid == untried ? inside : static_cast<double>(valid) * step;
}

}  // namespace

ClipBounds find_clip_bounds(const std::vector<double>& draws, double median,
                            const std::function<bool(double)>& is_in_range) {
  const auto [lowest, highest] = std::minmax_element(draws.begin(), draws.end());
  // The search starts next to the median, not at it. In a field of whole numbers, the median could be the only
  // valid value, and all draws would be clipped to it.
  const double offset = (*highest - *lowest) / 997;
  const std::array starts{*lowest, *highest, median - offset, median + offset};
  const auto* const inside = std::find_if(starts.begin(), starts.end(), is_in_range);
  if (inside == starts.end()) return {};
  ClipBounds bounds;
  if (*lowest < *inside) bounds.lowest = end_of_range(*inside, *lowest, is_in_range);
  if (*highest > *inside && !is_in_range(*highest)) bounds.highest = end_of_range(*inside, *highest, is_in_range);
  return bounds;
}

}  // namespace gridwright
