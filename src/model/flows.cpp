#include "model/flows.hpp"

#include <stdexcept>

namespace gridwright {

void Flows::add(ResultSeries column, Expression expression) {
  by_owner_[column.owner].push_back(flows_.size());
  flows_.push_back({std::move(column), std::move(expression)});
}

void Flows::connect(const std::string& owner, std::string_view name, FlowRole role, int bus) {
  Flow& flow = flows_[index_of(owner, name)];
  if (direction_of(role) == 0) throw std::logic_error("The role of " + flow.column.title() + " has no direction.");
  flow.column.role = role;
  flow.column.bus = bus;
  inject(bus, direction_of(role) * flow.expression);
}

Expression Flows::sum(const std::string& owner, FlowRole role) const {
  Expression total;
  for (const std::size_t index : owned_by(owner)) {
    if (flows_[index].column.role == role) total += flows_[index].expression;
  }
  return total;
}

Expression Flows::fed_into(const std::string& owner, int bus) const {
  Expression total;
  for (const std::size_t index : owned_by(owner)) {
    const ResultSeries& column = flows_[index].column;
    if (column.sign() > 0 && column.bus == bus) total += flows_[index].expression;
  }
  return total;
}

const std::vector<std::size_t>& Flows::owned_by(const std::string& owner) const {
  static const std::vector<std::size_t> none;
  const auto found = by_owner_.find(owner);
  return found != by_owner_.end() ? found->second : none;
}

std::size_t Flows::index_of(const std::string& owner, std::string_view name) const {
  // A bus and an asset may share their name, and so may their flows. The latest is the one that is being built.
  const std::vector<std::size_t>& own = owned_by(owner);
  for (auto index = own.rbegin(); index != own.rend(); ++index) {
    if (flows_[*index].column.name == name) return *index;
  }
  throw std::logic_error("The block has no flow " + owner + "." + std::string(name) + ".");
}

}  // namespace gridwright
