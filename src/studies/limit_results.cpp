#include "studies/limit_results.hpp"

#include <algorithm>
#include <cmath>

#include "core/format.hpp"
#include "couplings/limit_rows.hpp"
#include "results/round_off.hpp"
#include "studies/planning/self_sufficiency.hpp"

namespace gridwright {
namespace {

/// Only the share of use may exceed 1.
double highest_share(const Limit& limit) {
  return limit.type == Limit::Type::min_renewable_share_of_use ? infinity : 1;
}

}  // namespace

LimitState read_limit(const Limit& limit, const BlockModel& model, const Solution& solution) {
  const std::vector<LimitFigure> figures = figures_of(limit, model);
  const auto value_of = [&](const LimitFigure& each) {
    return ratio(model.sum(each.numerator, solution.values), model.sum(each.denominator, solution.values));
  };
  // Of several billing years, the one with the most is reported.
  const LimitFigure& figure =
      *std::max_element(figures.begin(), figures.end(),
                        [&](const auto& one, const auto& other) { return value_of(one) < value_of(other); });
  LimitState state{limit.name, limit_unit(limit), value_of(figure), limit.value};
  if (limit.counts_hours()) state.value = self_sufficient_share(limit, model, solution.values);
  const double scale = state.unit == "share"
                           ? 1
                           : std::max({1.0, std::abs(limit.value),
                                       1e-3 * model.sum(model.weighted(EnergyTotal::demand, ""), solution.values)});
  if (state.value && state.unit == "share") state.value = share_of(*state.value, 1, highest_share(limit));
  if (state.value && std::abs(*state.value) < 1e-9 * scale) state.value = 0;
  state.is_met = figure.sign * (state.value.value_or(limit.value) - limit.value) >= -1e-6 * scale;
  if (limit.counts_hours()) {
    // Only whole steps count, so a binding target is exceeded by up to one step. It has no shadow price.
    state.binds =
        limit.is_imposed && state.value < limit.value + model.axis().weights().highest() / model.axis().steps();
    return state;
  }
  state.binds = limit.is_imposed && std::abs(state.value.value_or(infinity) - limit.value) <= 1e-6 * scale;
  if (!state.binds) return state;
  const std::vector<int>& rows = model.annotations.limit_rows.at(limit.name);
  for (std::size_t index = 0; index < figures.size(); ++index) {
    // The row is numerator - target x denominator, so the target's price is its dual times the denominator.
    state.shadow_price += std::abs(solution.duals[rows[index]]) *
                          model.sum(figures[index].denominator, solution.values) / model.block.years();
  }
  return state;
}

std::string limit_unit(const Limit& limit) {
  if (limit.type == Limit::Type::max_emissions) return "kg/a";
  return limit.type == Limit::Type::net_zero ? "kWh/a" : "share";
}

std::string describe_figure(const Limit& limit, double value) {
  if (limit.type == Limit::Type::max_emissions) return format::mass(value) + " a year";
  if (limit.type == Limit::Type::net_zero) return format::energy(value) + " a year of net imports";
  return format::percent(std::clamp(value, 0.0, highest_share(limit)));
}

}  // namespace gridwright
