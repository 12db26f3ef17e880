#include "model/dispatch.hpp"

namespace gridwright {

void Dispatch::add(ResultSeries trace) {
  index_[{trace.owner, trace.name}] = traces_.size();
  traces_.push_back(std::move(trace));
}

Series Dispatch::trace(const std::string& owner, std::string_view name) const {
  const auto found = index_.find({owner, std::string(name)});
  return found == index_.end() ? Series() : traces_[found->second].values;
}

double Dispatch::size(std::string_view name) const {
  for (const ChosenSize& size : sizes_) {
    if (size.name == name) return size.total;
  }
  return 0;
}

}  // namespace gridwright
