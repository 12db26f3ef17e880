#include "solve/control.hpp"

#include "core/bounds.hpp"

namespace gridwright {

double Control::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Control::seconds_left() const { return options.time_limit.value_or(infinity) - seconds(); }

bool Control::should_stop() const { return (options.stop != nullptr && options.stop->load()) || seconds_left() <= 0; }

void Control::report(std::optional<double> own_gap, bool has_answer) const {
  const std::optional<double> gap = search_gap ? search_gap : own_gap;
  if (options.progress)
    options.progress({phase, gap < infinity ? gap : std::nullopt, seconds(), search_gap || has_answer});
}

Control Control::finishing(std::string new_phase) const {
  Control copy = *this;
  copy.options.time_limit.reset();
  copy.options.stop = nullptr;
  copy.warm_highs.reset();  // its programs are of another shape, and would displace the basis
  copy.phase = std::move(new_phase);
  return copy;
}

}  // namespace gridwright
