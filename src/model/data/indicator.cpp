#include "model/data/indicator.hpp"

#include <stdexcept>

namespace gridwright {

const Indicator* find_indicator(const std::vector<Indicator>& indicators, std::string_view name) {
  for (const Indicator& indicator : indicators) {
    if (indicator.name == name) return &indicator;
  }
  return nullptr;
}

std::optional<double> value_of(const std::vector<Indicator>& indicators, std::string_view name) {
  const Indicator* found = find_indicator(indicators, name);
  if (found == nullptr) throw std::logic_error("There is no key figure " + std::string(name) + ".");
  return found->value;
}

std::optional<double> OptionalIndicator::value_in(const std::vector<Indicator>& indicators) const {
  const Indicator* found = find_indicator(indicators, name);
  return found != nullptr ? found->value : std::nullopt;
}

}  // namespace gridwright
