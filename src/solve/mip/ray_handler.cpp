#include "solve/mip/ray_handler.hpp"

#include <utility>

#include "solve/exclusions.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/branching/exclusion_rules.hpp"
#include "solve/solve.hpp"

namespace gridwright::mip {

bool RayHandler::cut_off(Node& node, std::vector<double> ray) {
  if (ray.empty()) ray = find_ray(node.program(), search_.control);
  if (ray.empty()) {
    search_.tree.close(node);
    return false;
  }
  while (!ray.empty()) {
    for (double& value : ray) value = value > 1e-7 ? value : 0;
    const std::vector<int> broken = broken_exclusions(node.program(), ray);
    search_.record_broken(broken);
    if (broken.empty() || !separator_.separate(node, broken, search_.control)) {
      confirm_or_branch(node, std::move(ray), !broken.empty());
      return false;
    }
    ray = find_ray(node.program(), search_.control);
  }
  return true;
}

void RayHandler::confirm_or_branch(const Node& node, std::vector<double> ray, bool breaks_exclusions) {
  BoundChanges along_ray;  // These decide each exclusion in the ray's direction.
  const Exclusion* undecided = nullptr;
  for (const Exclusion& pair : search_.program.exclusions) {
    const int idle = smaller_column(pair, ray);
    if (!pair.enforced || ray[pair.first] + ray[pair.second] == 0 || node.program().columns[idle].upper == 0) continue;
    along_ray.push_back({idle, 0, 0});
    if (undecided == nullptr || ray[idle] > 0) undecided = &pair;
  }
  // A ray that keeps the exclusions can be followed from any solution that does not run against it.
  if (undecided == nullptr || !breaks_exclusions) {
    const Node one_way(node.program(), along_ray, node.bound());
    const Solution any = one_way.has_crossed_bounds() ? Solution{Status::infeasible}
                                                      : solve(without_costs(one_way.program()), search_.control);
    if (any.is_usable()) search_.incumbent.set_unbounded(std::move(ray));
    if (any.status == Status::stopped) search_.tree.close(node);
    if (any.status != Status::infeasible || undecided == nullptr) return;
  }
  search_.branch(node, split_exclusion(search_.program, *undecided));
  // This child repeats a part of the other two. It is processed first, since it is the likeliest to be unbounded.
  if (breaks_exclusions) search_.branch(node, Children(1, along_ray));
}

}  // namespace gridwright::mip
