#include "model/data/dispatch.hpp"

#include <stdexcept>

namespace gridwright {

void Dispatch::add(ResultSeries column) {
  index_[{column.owner, column.name}] = columns_.size();
  columns_.push_back(std::move(column));
}

void Dispatch::add(ChosenSize size) {
  size_index_.emplace(size.name, sizes_.size());
  sizes_.push_back(std::move(size));
}

void Dispatch::set(ResultSeries column) {
  const auto found = index_.find({column.owner, column.name});
  if (found == index_.end()) return add(std::move(column));
  columns_[found->second] = std::move(column);
}

const Series& Dispatch::series(const std::string& owner, std::string_view name) const {
  const auto found = index_.find({owner, std::string(name)});
  if (found == index_.end())
    throw std::logic_error("The dispatch has no column " + owner + "." + std::string(name) + ".");
  return columns_[found->second].values;
}

const ChosenSize& Dispatch::chosen_size(std::string_view name) const {
  if (const auto found = size_index_.find(name); found != size_index_.end()) return sizes_[found->second];
  throw std::logic_error("The dispatch has no size " + std::string(name) + ".");
}

std::vector<const ResultSeries*> Dispatch::with_role(const std::string& owner, FlowRole role) const {
  std::vector<const ResultSeries*> found;
  for (auto entry = index_.lower_bound({owner, ""}); entry != index_.end() && entry->first.first == owner; ++entry) {
    if (columns_[entry->second].role == role) found.push_back(&columns_[entry->second]);
  }
  return found;
}

Series Dispatch::sum(const std::string& owner, FlowRole role) const {
  Series total;
  for (const ResultSeries* column : with_role(owner, role)) total = total + column->values;
  return total;
}

Series Dispatch::sum(FlowRole role) const {
  Series total;
  for (const ResultSeries& column : columns_) {
    if (column.role == role) total = total + column.values;
  }
  return total;
}

}  // namespace gridwright
