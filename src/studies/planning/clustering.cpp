#include "studies/planning/clustering.hpp"

#include <algorithm>
#include <numeric>

#include "core/bounds.hpp"

namespace gridwright {
namespace {

using Point = std::vector<double>;
using Cluster = std::vector<int>;

double squared_distance(const Point& one, const Point& other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0, std::plus<>(),
                            [](double left, double right) { return (left - right) * (left - right); });
}

/// Merges the two clusters whose union adds the least variance, with the update of Lance and Williams.
std::vector<Cluster> merge_down(const std::vector<Point>& points, std::vector<Cluster> clusters, std::size_t count) {
  const std::size_t all = clusters.size();
  std::vector<Point> costs(all, Point(all, infinity));
  for (std::size_t one = 0; one < all; ++one) {
    for (std::size_t other = 0; other < one; ++other)
      costs[one][other] = costs[other][one] =
          squared_distance(points[clusters[one].front()], points[clusters[other].front()]);
  }
  const auto nearest_to = [&](std::size_t one) {
    return static_cast<std::size_t>(std::min_element(costs[one].begin(), costs[one].end()) - costs[one].begin());
  };
  std::vector<std::size_t> nearest(all);
  for (std::size_t one = 0; one < all; ++one) nearest[one] = nearest_to(one);
  for (std::size_t left = all; left > count; --left) {
    std::size_t kept = 0;
    for (std::size_t one = 0; one < all; ++one)
      kept = costs[one][nearest[one]] < costs[kept][nearest[kept]] ? one : kept;
    const std::size_t merged = nearest[kept];
    const auto size = [&](std::size_t index) { return static_cast<double>(clusters[index].size()); };
    const double between = costs[kept][merged];
    for (std::size_t other = 0; other < all; ++other) {
      if (other != kept && other != merged && size(other) > 0) {
        costs[kept][other] = costs[other][kept] =
            ((size(kept) + size(other)) * costs[kept][other] + (size(merged) + size(other)) * costs[merged][other] -
             size(other) * between) /
            (size(kept) + size(merged) + size(other));
      }
      costs[merged][other] = costs[other][merged] = infinity;
    }
    clusters[kept].insert(clusters[kept].end(), clusters[merged].begin(), clusters[merged].end());
    clusters[merged].clear();
    for (std::size_t one = 0; one < all; ++one) {
      if (one == kept || nearest[one] == kept || nearest[one] == merged) nearest[one] = nearest_to(one);
    }
  }
  std::erase_if(clusters, [](const Cluster& cluster) { return cluster.empty(); });
  return clusters;
}

Point mean_of(const std::vector<Point>& points, const Cluster& cluster) {
  Point mean(points.front().size());
  for (const int member : cluster) {
    for (std::size_t index = 0; index < mean.size(); ++index)
      mean[index] += points[member][index] / static_cast<double>(cluster.size());
  }
  return mean;
}

/// Chooses a period close to each cluster's mean, such that the errors in each series' sum cancel as far as possible.
std::vector<int> choose(const std::vector<Point>& points, const std::vector<Point>& sums,
                        const std::vector<Cluster>& clusters, int length) {
  constexpr int passes = 6;
  constexpr double bias_weight = 30;
  std::vector<int> chosen(clusters.size(), -1);
  Point bias(sums.front().size());
  for (int pass = 0; pass < passes; ++pass) {
    for (std::size_t index = 0; index < clusters.size(); ++index) {
      const Cluster& cluster = clusters[index];
      const auto size = static_cast<double>(cluster.size());
      const Point centre = mean_of(points, cluster);
      const Point usual = mean_of(sums, cluster);
      const auto shifted = [&](int member, double sign) {
        Point result = bias;
        for (std::size_t feature = 0; feature < bias.size(); ++feature)
          result[feature] += sign * size * (sums[member][feature] - usual[feature]);
        return result;
      };
      if (chosen[index] >= 0) bias = shifted(chosen[index], -1);
      const auto error = [&](int member) {
        return size * squared_distance(points[member], centre) +
               (pass == 0 ? 0 : bias_weight) * squared_distance(shifted(member, 1), Point(bias.size())) / length /
                   static_cast<double>(points.size());
      };
      chosen[index] = *std::min_element(cluster.begin(), cluster.end(),
                                        [&](int one, int other) { return error(one) < error(other); });
      bias = shifted(chosen[index], 1);
    }
  }
  return chosen;
}

}  // namespace

RepresentativePeriods choose_periods(const std::vector<Series>& features, int periods, int length, int count,
                                     const std::vector<int>& extremes) {
  std::vector<Point> points(periods);
  std::vector<Point> sums(periods);
  std::vector<Cluster> ordinary;
  for (int period = 0; period < periods; ++period) {
    for (const Series& feature : features) {
      for (int step = 0; step < length; ++step) points[period].push_back(feature[period * length + step]);
      sums[period].push_back(std::accumulate(points[period].end() - length, points[period].end(), 0.0));
    }
    if (std::find(extremes.begin(), extremes.end(), period) == extremes.end()) ordinary.push_back({period});
  }
  std::vector<Cluster> clusters = merge_down(points, std::move(ordinary), count - extremes.size());
  for (const int period : extremes) clusters.push_back({period});
  const std::vector<int> chosen = choose(points, sums, clusters, length);

  RepresentativePeriods selection{length, chosen, std::vector<int>(periods)};
  std::sort(selection.chosen.begin(), selection.chosen.end());
  for (std::size_t index = 0; index < clusters.size(); ++index) {
    const auto place =
        std::lower_bound(selection.chosen.begin(), selection.chosen.end(), chosen[index]) - selection.chosen.begin();
    for (const int period : clusters[index]) selection.represented_by[period] = static_cast<int>(place);
  }
  return selection;
}

}  // namespace gridwright
