#include "couplings/limit_rows.hpp"

#include <fmt/core.h>

#include "model/formulations/budget.hpp"

namespace gridwright {
namespace {

/// A binary marks each step in which nothing is lacking. A partial block cannot count the steps of the horizon, so it
/// only gets a penalty on what is lacking.
void require_self_sufficient_steps(const Limit& limit, BlockBuilder& builder) {
  const TimeAxis& axis = builder.axis();
  const Expression lack = lacking_energy(limit, builder.model());
  if (builder.slice().is_partial) return penalise(builder, 1.0 / (axis.step_hours() * axis.weights()) * lack);
  const Expression without = limit.value < 1 ? builder.binary("self_sufficient") : Expression(1.0);
  for (std::size_t index = 0; index < lack.terms.size(); ++index) {
    if (without.is_known()) {
      builder.require(fmt::format("no_lack_{}", index), Expression(lack.terms[index]) <= 0.0);
    } else {
      builder.exclude(Expression(lack.terms[index]), without);
    }
  }
  builder.require("dropped", without <= 0.0, lack.constant);
  if (without.is_known()) return;
  builder.require_sum(limit.name, axis.weights() * without, 0, axis.steps(),
                      Expression() >= (limit.value - 1e-12) * axis.steps());
}

}  // namespace

LimitFigure::LimitFigure(const Limit& limit, const BlockModel& model)
    : denominator(model.block.slice.horizon.year_share() / model.block.slice.horizon.steps() * model.axis().weights()),
      target(limit.value) {
  const auto sum = [&](EnergyTotal what) { return model.weighted(what, limit.carrier); };
  switch (limit.type) {
    case Limit::Type::min_renewable_share:
      numerator = sum(EnergyTotal::renewable) - sum(EnergyTotal::waste);
      denominator = sum(EnergyTotal::supply) - sum(EnergyTotal::waste);
      break;
    case Limit::Type::min_renewable_share_of_use:
      numerator = sum(EnergyTotal::renewable) - sum(EnergyTotal::waste);
      denominator = sum(EnergyTotal::supply) - sum(EnergyTotal::waste) - sum(EnergyTotal::exports);
      break;
    case Limit::Type::min_autonomy:
      numerator = sum(EnergyTotal::demand) - sum(EnergyTotal::imports);
      denominator = sum(EnergyTotal::demand);
      break;
    case Limit::Type::max_emissions:
      numerator = sum(EnergyTotal::emissions);
      sign = -1;
      break;
    case Limit::Type::net_zero:
      numerator = sum(EnergyTotal::imports) - sum(EnergyTotal::exports);
      sign = -1;
      break;
    case Limit::Type::min_self_sufficient_hours: break;
  }
}

std::vector<LimitFigure> figures_of(const Limit& limit, const BlockModel& model) {
  const LimitFigure whole(limit, model);
  if (limit.type != Limit::Type::max_emissions) return {whole};
  std::vector<LimitFigure> figures;
  for (const BillingPeriod& year : model.block.slice.years()) {
    if (year.name.empty()) return {whole};
    const Series hours = model.block.slice.hours_in(year);
    LimitFigure& figure = figures.emplace_back(whole);
    figure.numerator = hours / (model.axis().step_hours() * model.axis().weights()) * whole.numerator;
    figure.denominator = year.share / year.hours() * hours;
    figure.year = year;
  }
  return figures;
}

Expression lacking_energy(const Limit& limit, const BlockModel& model) {
  return model.weighted(EnergyTotal::imports, limit.carrier) + model.weighted(EnergyTotal::unserved, limit.carrier);
}

void impose(const Limit& limit, BlockModel& model) {
  if (!limit.is_imposed) return;
  BlockBuilder builder(model, "limits", limit.place);
  if (limit.counts_hours()) return require_self_sufficient_steps(limit, builder);
  for (const LimitFigure& figure : figures_of(limit, model)) {
    model.annotations.limit_rows[limit.name].push_back(model.program().row_count());
    require_margin(builder, limit.name, figure.margin(figure.target), figure.year ? &*figure.year : nullptr);
  }
}

}  // namespace gridwright
