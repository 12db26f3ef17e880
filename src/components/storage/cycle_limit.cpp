#include "components/storage/cycle_limit.hpp"

#include <fmt/core.h>

#include "model/data/devices.hpp"
#include "model/formulations/budget.hpp"

namespace gridwright {

std::vector<Field> CycleLimit::fields() {
  const auto cycles = [](std::string_view name, std::string_view meaning) {
    return Field{.name = name, .range = ranges::not_negative, .needs = {"size"}, .meaning = meaning};
  };
  return {cycles("max_daily_cycles", "The most full cycles in a calendar day."),
          cycles("max_annual_cycles", "The most full cycles in a billing year.")};
}

void CycleLimit::build(BlockBuilder& builder, const Expression& withdrawn, const Expression& usable) const {
  // A store without a size, as in the reference, has nothing to limit. A paced budget would make its run unproven.
  if (usable.is_zero()) return;
  const auto condition = [](std::string_view key) {
    return Condition{.failure = fmt::format("has to run more than its {}", key),
                     .fix = fmt::format("Raise {}, or the size.", key),
                     .dimension = Dimension::energy};
  };
  if (daily_) {
    limit_daily_energy(builder, {"max_daily_cycles", withdrawn, *daily_ * usable, condition("max_daily_cycles")});
  }
  if (yearly_)
    limit_yearly_energy(builder, "max_annual_cycles", withdrawn, *yearly_ * usable, condition("max_annual_cycles"));
}

void CycleLimit::describe(const Place& place, Devices& devices) const {
  if (daily_ || yearly_) devices.unfit_for_rules(place, "A rule cannot keep a limit on a storage's cycles.");
}

}  // namespace gridwright
