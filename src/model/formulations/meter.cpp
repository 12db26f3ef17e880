#include "model/formulations/meter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/block_model.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {
namespace {

/// power <= the peak of each period that the step touches. `indices` says which period each peak belongs to.
void cover_peaks(BlockBuilder& builder, const Meter& meter, const Expression& power, const Series& where,
                 const std::vector<std::size_t>& indices, const std::vector<Expression>& peaks) {
  // A long step can touch several months. So the periods are put into layers, in which a step has at most one period.
  const TimeSlice& slice = builder.slice();
  std::vector<std::vector<int>> layers;
  for (int peak = 0; peak < std::ssize(indices); ++peak) {
    for (const std::pair<int, int>& range : slice.ranges_in(meter.periods[indices[peak]])) {
      auto layer = std::find_if(layers.begin(), layers.end(), [&](const auto& used) {
        return std::all_of(used.begin() + range.first, used.begin() + range.second, [](int each) { return each < 0; });
      });
      if (layer == layers.end()) layer = layers.emplace(layers.end(), slice.axis.steps(), -1);
      std::fill(layer->begin() + range.first, layer->begin() + range.second, peak);
    }
  }
  const Expression peak_by_index(Term{peaks.front().terms.front().first, 1});
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const std::vector<int>& layer = layers[index];
    builder.require(fmt::format("{}_{}", meter.label, index), power <= peak_by_index.taken_from(layer),
                    Series::generate(slice.axis.steps(), [&](int step) {
                      return layer[step] < 0 ? 0 : where[step] * meter.when[slice.first + step];
                    }));
  }
}

/// reading - surplus = what was measured before + the sum over the steps. Only a net energy has a surplus.
void tie_to_sum(BlockBuilder& builder, const Meter& meter, const std::string& name, const Expression& energy,
                double before, const Expression& reading) {
  Expression surplus;
  if (meter.basis == Meter::Basis::net_energy) {
    surplus = builder.decision(name + "_surplus", {});
    if (meter.has_falling_prices) builder.exclude(reading, surplus);
  }
  builder.require_sum(name, energy, 0, builder.axis().steps(), before + surplus - reading == 0.0);
}

/// The power as it counts towards a period in each step.
Expression counted(const TimeSlice& slice, const Meter& meter, const BillingPeriod& period, const Expression& power) {
  if (slice.ranges_in(period).empty()) return {};
  const Series when = slice.count_in(period, meter.when);
  return (meter.basis == Meter::Basis::peak ? when.map([](double share) { return share > 0 ? 1 : 0; })
                                            : slice.axis.step_hours() * slice.axis.weights() * when) *
         power;
}

StateVariable state_of(const Meter& meter, Expression counted) {
  if (meter.basis == Meter::Basis::peak)
    return {meter.state_name, StateVariable::Kind::highest, std::move(counted), Dimension::power};
  return {meter.state_name, StateVariable::Kind::sum, std::move(counted),
          meter.basis == Meter::Basis::energy ? Dimension::energy : Dimension::count};
}

/// A peak is a column at or above the power in each step. An energy is a column that equals the sum.
std::vector<Expression> measure_consecutive_steps(BlockBuilder& builder, const Meter& meter, const Expression& power,
                                                  const Series& where) {
  const TimeSlice& slice = builder.slice();
  std::vector<Expression> readings(meter.periods.size());
  std::vector<std::size_t> touched;
  for (std::size_t index = 0; index < meter.periods.size(); ++index) {
    const BillingPeriod& period = meter.periods[index];
    if (!slice.remembers(period) || !meter.counts(period)) continue;
    readings[index] = builder.initial_value(meter.state_name, period).value_or(0);
    if (!slice.ranges_in(period).empty()) touched.push_back(index);
    // A block that has no step in a period hands its reading on unchanged.
    if (slice.is_partial) builder.carry_over(state_of(meter, counted(slice, meter, period, power)), period);
  }
  if (touched.empty()) return readings;
  const std::vector<Expression> columns = builder.decisions(meter.label, static_cast<int>(touched.size()));
  if (meter.basis == Meter::Basis::peak) cover_peaks(builder, meter, power, where, touched, columns);
  for (std::size_t index = 0; index < touched.size(); ++index) {
    const BillingPeriod& period = meter.periods[touched[index]];
    const double before = std::exchange(readings[touched[index]], columns[index]).constant[0];
    if (meter.basis != Meter::Basis::peak) {
      tie_to_sum(builder, meter, meter.name_of(period), counted(slice, meter, period, power), before, columns[index]);
    } else if (before > 0) {
      builder.require_once(meter.name_of(period), columns[index] >= before);
    }
  }
  return readings;
}

std::vector<Expression> measure_representative_periods(BlockBuilder& builder, const Meter& meter,
                                                       const Expression& power, const Series& where) {
  std::vector<Expression> readings;
  for (const BillingPeriod& period : meter.periods) {
    Expression& reading = readings.emplace_back();
    if (period.is_before_horizon() || !meter.counts(period)) continue;
    const Series counts = builder.slice().count_in(period, meter.when);
    const std::string name = meter.name_of(period);
    reading = builder.decision(name, {});
    if (meter.basis == Meter::Basis::peak) {
      builder.require(name, power <= reading, where * counts);
    } else {
      tie_to_sum(builder, meter, name, builder.axis().step_hours() * counts * power, 0, reading);
    }
  }
  return readings;
}

}  // namespace

bool Meter::counts(const BillingPeriod& period) const {
  return period.is_before_horizon() ||
         std::any_of(period.parts.begin(), period.parts.end(), [&](const BillingPeriod::Part& part) {
           int step = part.first_step;
           while (step < part.end_step && !(when[step] > 0)) ++step;
           return step < part.end_step;
         });
}

std::vector<Expression> Meter::measure(BlockBuilder& builder, const Expression& power, const Series& where) const {
  return builder.slice().representative != nullptr ? measure_representative_periods(builder, *this, power, where)
                                                   : measure_consecutive_steps(builder, *this, power, where);
}

std::vector<Reading> Meter::read(const Ledger& ledger, const Series& power) const {
  const TimeSlice& slice = ledger.slice();
  std::vector<Reading> readings(periods.size());
  for (std::size_t index = 0; index < periods.size(); ++index) {
    if (!slice.remembers(periods[index])) continue;
    const double before = ledger.initial_value(state_name, periods[index]).value_or(0);
    double peak = before;
    double energy = before;
    for (const auto& [first, end] : slice.ranges_in(periods[index])) {
      for (int step = first; step < end; ++step) {
        const double share = when[slice.first + step];
        if (share > 0) peak = std::max(peak, power[step]);
        energy += slice.axis.step_hours() * slice.axis.weights()[step] * share * power[step];
      }
    }
    readings[index] = {std::max(0.0, before), basis == Basis::peak ? peak : std::max(0.0, energy)};
  }
  return readings;
}

std::optional<Series> allow_underestimate(BlockBuilder& builder, std::string_view flow) {
  builder.model().annotations.may_underestimate = true;
  const Dispatch* solution = builder.boundary().underestimated;
  return solution != nullptr ? std::optional(solution->series(builder.owner(), flow)) : std::nullopt;
}

}  // namespace gridwright
