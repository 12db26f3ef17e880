#include "components/storage/outage_reserve.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

OutageReserve::OutageReserve(const Record& storage, std::optional<double> refill_rate, const ReadContext& context)
    : usual_(storage.series("min_level")) {
  if (!storage.has("outage_min_level")) return;
  const double in_outage = storage.number("outage_min_level");
  in_outage_ = in_outage;
  const Place& place = storage.place_of("outage_min_level");
  if (!context.outages.are_given) {
    context.diagnostics.fault(place, {"not-applicable", "outage_min_level does not apply without outages.",
                                      "Add outages, or remove outage_min_level."});
  } else if (in_outage > usual_.lowest()) {
    context.diagnostics.fault(place, {"conflict", "outage_min_level is above min_level.", "Swap them."});
  }
  const Series& outage = context.outages.active;
  if (outage.is(0) || !(in_outage < usual_.highest()) || !storage.is_sound()) return;

  constexpr double hours_if_unknown = 24;
  const TimeAxis& axis = context.axis;
  const double refill_hours = refill_rate ? (usual_.highest() - in_outage) / *refill_rate : hours_if_unknown;
  const double refill_steps = std::min<double>(axis.steps(), std::ceil(refill_hours / axis.step_hours() - 1e-9));
  std::vector<double> hours(axis.steps());
  int first = 0;
  for (const Period& period : axis.periods()) {
    // A cyclic storage is still being refilled at the start of a period that ends with an outage.
    double steps_left = 0;
    for (int count = 0; count < (storage.has("initial") ? 1 : 2) * period.steps; ++count) {
      const int step = first + count % period.steps;
      steps_left = outage[step] > 0 ? refill_steps : std::max(0.0, steps_left - 1);
      hours[step] = outage[step] > 0 ? infinity : steps_left * axis.step_hours();
    }
    first += period.steps;
  }
  hours_left_ = Series(std::move(hours));
}

Series OutageReserve::lowest() const {
  return Series::combine(hours_left_, usual_,
                         [&](double hours, double usual) { return hours > 0 ? in_outage_.value_or(usual) : usual; });
}

Series OutageReserve::lowest_under_a_rule(double refill_rate) const {
  return Series::combine(hours_left_, usual_, [&](double hours, double usual) {
    const double in_outage = in_outage_.value_or(usual);
    if (hours == 0) return usual;
    return hours * refill_rate < usual - in_outage ? usual - hours * refill_rate : in_outage;
  });
}

}  // namespace gridwright
