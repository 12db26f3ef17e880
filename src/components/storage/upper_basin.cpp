#include "components/storage/upper_basin.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/block_builder.hpp"
#include "model/data/devices.hpp"
#include "model/data/ledger.hpp"
#include "physics/water.hpp"

namespace gridwright {

std::vector<Field> UpperBasin::fields() {
  return {
      {.name = "head",
       .measure = &measures::length,
       .range = ranges::positive,
       .meaning = "The height between the basins when the upper one is full. Results then have the flows of water."},
      {.name = "min_head",
       .measure = &measures::length,
       .range = ranges::positive,
       .needs = {"head"},
       .meaning = "The same when it is empty. The head then follows the level, and the power limits follow the head."}};
}

UpperBasin::UpperBasin(const Record& storage)
    : head_(storage.number("head")),
      min_head_(storage.optional("min_head").value_or(head_)),
      place_(storage.place_of("min_head")) {}

/// The head is concave in the level, so its chords lie below it, and the lowest of them is the one that applies.
void UpperBasin::limit_power(BlockBuilder& builder, const std::string& direction, const Expression& power,
                             const Expression& limit, std::optional<double> rate, const Operation& basin) const {
  if (!head_varies() || limit.is_zero() || basin.size.is_zero()) return;
  constexpr int chords = 4;
  const double per_level = rate.value_or(limit.constant[0] / basin.size.constant[0]);
  const Expression mean_level = basin.level - builder.axis().step_hours() / 2 * basin.gain;
  const double rise = (head_ - min_head_) / chords;
  for (int chord = 0; chord < chords; ++chord) {
    const double head = min_head_ + chord * rise;
    const double filled = filled_share(head, min_head_, head_);
    const double slope = rise / (filled_share(head + rise, min_head_, head_) - filled);
    builder.require(fmt::format("{}_head{}", direction, chord + 1),
                    power <= (head - slope * filled) / head_ * limit + slope / head_ * per_level * mean_level);
  }
}

void UpperBasin::report(BlockBuilder& builder, const Operation& basin) const {
  if (!head_varies()) {
    builder.report("pump_flow", 1 / power_per_flow(head_, 1) * basin.stored, Dimension::water_flow);
    builder.report("turbine_flow", 1 / power_per_flow(head_, 1) * basin.withdrawn, Dimension::water_flow);
    return;
  }
  const auto head_at = [empty = min_head_, full = head_, size = basin.size](Expression level) {
    return [=, level = std::move(level)](std::span<const double> values, int step) {
      return head_when_filled(
          std::clamp(ratio(level.value(values, step), size.value(values, step)).value_or(0), 0.0, 1.0), empty, full);
    };
  };
  const auto after = head_at(basin.level);
  const auto before = head_at(basin.level - builder.axis().step_hours() * basin.gain);
  const auto flow_of = [&](const Expression& power) {
    return [=](std::span<const double> values, int step) {
      return power.value(values, step) / power_per_flow((before(values, step) + after(values, step)) / 2, 1);
    };
  };
  builder.derive("head", Dimension::length, after);
  builder.derive("pump_flow", Dimension::water_flow, flow_of(basin.stored));
  builder.derive("turbine_flow", Dimension::water_flow, flow_of(basin.withdrawn));
}

void UpperBasin::account(Ledger& ledger) const {
  ledger.note({"water_released", "Water released", "m3/a",
               seconds_an_hour * ledger.yearly_energy(ledger.series("turbine_flow"))});
}

void UpperBasin::describe(Devices& devices) const {
  if (head_varies()) devices.unfit_for_rules(place_, "A rule cannot follow a head that changes with the level.");
}

}  // namespace gridwright
