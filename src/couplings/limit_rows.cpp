#include "couplings/limit_rows.hpp"

#include <fmt/core.h>

#include "model/formulations/budget.hpp"

namespace gridwright {
namespace {

/// The weight of the penalty on what is lacking in a window's steps. A kWh from a store makes more steps
/// self-sufficient where the deficit is small, so the weight falls from 5 to 1 with the deficit that wind and sun
/// leave. It is 0 in a step that some bus could not get through alone, where a purchase may as well fill the stores.
Series steering_weights(const Limit& limit, const BlockModel& model) {
  std::vector<Expression> own_supply(model.buses.size());
  std::vector<bool> buys(model.buses.size());
  for (const Flows::Flow& flow : model.flows.all()) {
    const ResultSeries& column = flow.column;
    if (column.role == FlowRole::grid_import) buys[column.bus] = true;
    if (column.role != FlowRole::grid_import && column.sign() != 0)
      own_supply[column.bus] += column.sign() * flow.expression;
  }
  Series is_possible = 1;
  Series deficit;
  for (int bus = 0; bus < std::ssize(model.buses); ++bus) {
    if (!limit.carrier.empty() && model.buses[bus].carrier != limit.carrier) continue;
    if (buys[bus])
      is_possible =
          is_possible * model.highest(own_supply[bus]).map([](double power) { return power < -1e-9 ? 0 : 1; });
    const auto outputs = model.coupling_terms.variable_outputs.find(bus);
    deficit = deficit + model.flows.rate(EnergyTotal::demand, bus).constant;
    if (outputs != model.coupling_terms.variable_outputs.end()) deficit = deficit - model.highest(outputs->second);
  }
  deficit = maximum(deficit, 0);
  return is_possible * (deficit.highest() > 0 ? 5.0 - 4 / deficit.highest() * deficit : 5.0);
}

/// A binary marks each step in which nothing is lacking. A partial block cannot count the steps of the horizon, so it
/// only gets a penalty on what is lacking.
void require_self_sufficient_steps(const Limit& limit, BlockBuilder& builder) {
  const TimeAxis& axis = builder.axis();
  const Expression lack = lacking_energy(limit, builder.model());
  if (builder.slice().is_partial) {
    // At 100% no step may be given up.
    const Series weights = limit.value < 1 ? steering_weights(limit, builder.model()) : 1;
    return penalise(builder, weights / (axis.step_hours() * axis.weights()) * lack);
  }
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
