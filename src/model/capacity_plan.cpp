#include "model/capacity_plan.hpp"

#include <stdexcept>

#include "finance/tax.hpp"

namespace gridwright {

CapacityPlan::CapacityPlan(Builder builder, Design design, Links links)
    : builder_(std::move(builder)), design_(std::move(design)), links_(links) {
  if (links.earlier != nullptr) conditions_ = links.earlier->conditions_;
}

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

std::vector<PlannedVintage> CapacityBuilder::earlier_vintages(const std::string& key) const {
  const CapacityPlan* earlier = plan_.links_.earlier;
  if (earlier == nullptr || !economics_.stage || !earlier->capacities_.contains({owner_, key})) return {};
  std::vector<PlannedVintage> vintages = earlier->at(owner_, key).vintages;
  std::erase_if(vintages, [year = economics_.stage->year](const PlannedVintage& vintage) {
    return vintage.addition.amount.is_zero() || !vintage.terms.is_in_service(year);
  });
  return vintages;
}

const Capacity* CapacityBuilder::open_twin(const std::string& key) const {
  const CapacityPlan* twin = plan_.links_.twin;
  if (twin == nullptr || !twin->capacities_.contains({owner_, key})) return nullptr;
  const Capacity& size = twin->at(owner_, key);
  return size.total.is_known() ? nullptr : &size;
}

Expression CapacityBuilder::sum_of(const std::string& name, const Expression& sum, const Column& column,
                                   std::optional<Condition> condition) {
  Expression total = decision(name, column);
  const int row = plan_.builder_.add_linking_row({owner_, name}, {}, 0, 0, total == sum);
  if (condition) {
    condition->first_row = row;
    condition->end_row = row + 1;
    plan_.conditions_.push_back(std::move(*condition));
  }
  return total;
}

Expression CapacityBuilder::decision(std::string name, const Column& column) {
  return plan_.builder_.add_linking_column({owner_, std::move(name)}, column);
}

void CapacityBuilder::cost_per_year(Cost category, const Expression& amount) {
  plan_.costs_.push_back({.owner = owner_, .category = category, .amount = economics_.after_tax() * amount});
}

void CapacityBuilder::invest(const Outlay& outlay, const Expression& count) {
  const CapitalCost cost = capital_cost(outlay, economics_);
  plan_.costs_.push_back({.owner = owner_,
                          .category = Cost::investment,
                          .amount = (cost.investment + cost.incentives + cost.tax) * count});
}

void CapacityBuilder::add(Capacity capacity) {
  for (const auto& [terms, addition] : capacity.vintages) {
    invest(terms.outlay(terms.price), addition.amount);
    invest(terms.outlay(terms.setup), addition.is_installed);
  }
  std::pair key(owner_, capacity.key);
  plan_.capacities_.emplace(std::move(key), std::move(capacity));
}

}  // namespace gridwright
