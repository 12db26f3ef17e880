#include "model/formulations/meter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/block_model.hpp"

namespace gridwright {
namespace {

/// power <= the peak of each period that the step touches. `indices` says which period each peak belongs to.
void cover_peaks(BlockBuilder& builder, const Meter& meter, const Expression& power,
                 const std::vector<std::size_t>& indices, const std::vector<Expression>& peaks) {
  // A long step can touch several months. So the periods are put into layers, in which a step has at most one period.
  const TimeSlice& slice = builder.slice();
  std::vector<std::vector<int>> layers;
  for (int peak = 0; peak < std::ssize(indices); ++peak) {
    for (const std::pair<int, int>& range : slice.ranges_in(*meter.periods[indices[peak]])) {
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
                    Series::generate(slice.axis.steps(),
                                     [&](int step) { return layer[step] < 0 ? 0 : meter.when[slice.first + step]; }));
  }
}

/// A peak is a column at or above the power in each step. An energy is a column that equals the sum.
Expression cost_of_consecutive_steps(BlockBuilder& builder, const Meter& meter, const Expression& power,
                                     const QuantityPrice& price) {
  const TimeSlice& slice = builder.slice();
  const bool is_peak = meter.basis == Dimension::power;
  const auto counted = [&](const BillingPeriod& period) {
    const Series when = slice.count_in(period, meter.when);
    return (is_peak ? when.map([](double share) { return share > 0 ? 1 : 0; })
                    : slice.axis.step_hours() * slice.axis.weights() * when) *
           power;
  };
  std::vector<std::size_t> touched;
  for (std::size_t index = 0; index < meter.periods.size(); ++index) {
    const BillingPeriod& period = *meter.periods[index];
    if (!slice.overlaps(period)) continue;
    if (!slice.ranges_in(period).empty()) touched.push_back(index);
    // A block that lies between two parts of a period hands the quantity on unchanged.
    const StateVariable::Kind kind = is_peak ? StateVariable::Kind::highest : StateVariable::Kind::sum;
    if (slice.is_partial) builder.carry_over({meter.state_name, kind, counted(period), meter.basis}, period);
  }
  if (touched.empty()) return {};
  const std::vector<Expression> quantities = builder.decisions(meter.label, static_cast<int>(touched.size()));
  if (is_peak) cover_peaks(builder, meter, power, touched, quantities);
  Expression cost;
  for (std::size_t index = 0; index < touched.size(); ++index) {
    const BillingPeriod& period = *meter.periods[touched[index]];
    const std::string name = meter.label + "_" + period.name;
    const double before = builder.initial_value(meter.state_name, period).value_or(0);
    if (!is_peak) {
      builder.require_sum(name, counted(period), 0, slice.axis.steps(), before - quantities[index] == 0.0);
    } else if (before > 0) {
      builder.require_once(name, quantities[index] >= before);
    }
    cost += price(touched[index], name, quantities[index]);
  }
  return cost;
}

Expression cost_of_representative_periods(BlockBuilder& builder, const Meter& meter, const Expression& power,
                                          const QuantityPrice& price) {
  const TimeAxis& axis = builder.axis();
  Expression cost;
  for (std::size_t index = 0; index < meter.periods.size(); ++index) {
    const Series counts = builder.slice().count_in(*meter.periods[index], meter.when);
    const std::string name = meter.label + "_" + meter.periods[index]->name;
    const Expression quantity = builder.decision(name, {});
    if (meter.basis == Dimension::power) {
      builder.require(name, power <= quantity, counts);
    } else {
      builder.require_sum(name, axis.step_hours() * counts * power, 0, axis.steps(), 0.0 - quantity == 0.0);
    }
    cost += price(index, name, quantity);
  }
  return builder.slice().horizon_scale() * cost;
}

}  // namespace

Expression metered_cost(BlockBuilder& builder, const Meter& meter, const Expression& power,
                        const QuantityPrice& price) {
  return builder.slice().representative != nullptr ? cost_of_representative_periods(builder, meter, power, price)
                                                   : cost_of_consecutive_steps(builder, meter, power, price);
}

std::optional<Series> allow_underestimate(BlockBuilder& builder, std::string_view flow) {
  builder.model().annotations.may_underestimate = true;
  const Dispatch* solution = builder.boundary().underestimated;
  return solution != nullptr ? std::optional(solution->series(builder.owner(), flow)) : std::nullopt;
}

}  // namespace gridwright
