#include "model/capacity_plan.hpp"

#include <stdexcept>

namespace gridwright {

const Capacity& CapacityPlan::at(const std::string& owner, const std::string& key) const {
  const auto found = capacities_.find({owner, key});
  if (found == capacities_.end())
    throw std::logic_error("The capacity plan has no size " + size_name(owner, key) + ".");
  return found->second;
}

void CapacityPlan::finish() {
  for (const auto& [group, units] : unit_groups_) {
    if (units.terms.size() < 2) continue;
    const Family family{.owner = group, .name = "total", .is_total = true};
    builder_.add_linking_row(family, {}, 0, 0, units == builder_.add_linking_column(family, {.integer = true}));
  }
}

std::optional<double> CapacityBuilder::designed(const std::string& key) const {
  const auto found = plan_.design_.find(size_name(owner_, key));
  return found != plan_.design_.end() ? std::optional(found->second) : std::nullopt;
}

Expression CapacityBuilder::decision(std::string name, const Column& column) {
  return plan_.builder_.add_linking_column({owner_, std::move(name)}, column);
}

void CapacityBuilder::cost_per_year(Cost category, const Expression& amount) {
  plan_.costs_.push_back({.owner = owner_, .category = category, .amount = amount});
}

void CapacityBuilder::add(Capacity capacity) {
  std::pair key(owner_, capacity.key);
  plan_.capacities_.emplace(std::move(key), std::move(capacity));
}

}  // namespace gridwright
