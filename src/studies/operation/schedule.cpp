#include "studies/operation/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/format.hpp"
#include "model/block_results.hpp"
#include "results/accounting.hpp"
#include "solve/verify/verify.hpp"
#include "studies/formulation.hpp"
#include "studies/limit_results.hpp"

namespace gridwright {
namespace {

void check_limits(const System& system, const BlockModel& model, const Solution& solution, Outcome& outcome) {
  for (Limit limit : system.limits) {
    limit.is_imposed = false;
    const LimitState& state = outcome.limits.emplace_back(read_limit(limit, model, solution));
    if (state.is_met) continue;
    outcome.warnings.push_back(locate(
        limit.place, {"limit-missed",
                      fmt::format("This operation reaches {}, but {} is asked for.",
                                  describe_figure(limit, state.value.value_or(0)), describe_figure(limit, limit.value)),
                      "Leave a margin in the design, or find one with search."}));
  }
  ReducedCosts none(model.program(), {});
  for (LimitState& limit : read_limits(model, model.block.years(), solution.values, {}, none))
    outcome.limits.push_back(std::move(limit));
  if (!system.spinning_reserve) return;
  const LimitState& reserve = outcome.limits.emplace_back(system.spinning_reserve->assess(model, solution.values));
  if (reserve.is_met) return;
  outcome.warnings.push_back(
      locate(system.spinning_reserve->place(),
             {"limit-missed",
              fmt::format("This operation lacks up to {} of the reserve.", format::power(-reserve.value.value_or(0))),
              "Leave a margin in the design, or find one with search."}));
}

}  // namespace

std::vector<double>& ScheduleWriter::column(const std::string& owner, const std::string& name) {
  return columns_.try_emplace({owner, name}, system_.axis.steps()).first->second;
}

void ScheduleWriter::commit(const BlockModel& model, std::span<const double> values) {
  const Program& program = model.program();
  std::vector<double>* target = nullptr;
  for (int index = 0; index < program.column_count(); ++index) {
    const Tag tag = program.columns[index].tag;
    if (tag.step == 0) target = &column(program.families[tag.family].owner, program.families[tag.family].name);
    if (target != nullptr && !tag.is_linking() && tag.step < model.block.committed_steps())
      (*target)[model.block.slice.first + tag.step] = values[index];
  }
}

void ScheduleWriter::commit_prices(const BlockModel& model, std::span<const double> duals) {
  for (int bus = 0; bus < std::ssize(system_.buses); ++bus) {
    std::vector<double>& prices = column(system_.buses[bus].name, "price");
    for (int step = 0; step < model.block.committed_steps(); ++step)
      prices[model.block.slice.first + step] = marginal_price(model, bus, step, duals);
  }
}

Dispatch ScheduleWriter::schedule() const {
  Dispatch all;
  for (const auto& [key, values] : columns_)
    all.add(ResultSeries{key.first, key.second, Dimension::power, Series(values)});
  return all;
}

void write_schedule(const Dispatch& schedule, const Program& program, std::vector<double>& values) {
  Series series;
  for (int index = 0; index < program.column_count(); ++index) {
    const Tag tag = program.columns[index].tag;
    if (tag.is_linking()) continue;
    const Family& family = program.families[tag.family];
    if (tag.step == 0)
      series = schedule.has(family.owner, family.name) ? schedule.series(family.owner, family.name) : 0;
    values[index] = series[tag.step];
  }
}

Outcome evaluate_schedule(const System& system, const Boundary& boundary, const Dispatch& schedule) {
  // Like a limit, the spinning reserve may be missed.
  EnergySystem binding = system;
  binding.spinning_reserve.reset();
  const Model whole = formulate(binding, boundary, Extent::constraints);
  const BlockModel& model = whole.block();
  const Program& program = model.program();
  Solution solution{.values = std::vector<double>(program.columns.size())};
  // A schedule has no values for linking columns such as peaks and tiers. The accounts work those out from the flows.
  std::vector<bool> unknown(program.columns.size());
  bool is_whole = true;
  for (int index = 0; index < program.column_count(); ++index) {
    unknown[index] = program.columns[index].tag.is_linking();
    is_whole = is_whole && !unknown[index];
  }
  write_schedule(schedule, program, solution.values);

  Outcome outcome{.status = Status::feasible,
                  .warnings = model.annotations.warnings,
                  .rows = program.row_count(),
                  .columns = program.column_count()};
  std::optional<std::string> flaw = verify::violation(program, solution.values, unknown);
  if (!flaw) flaw = verify::overlap(program, solution.values);
  if (flaw) {
    outcome.status = Status::infeasible;
    outcome.causes = {
        locate({}, {"condition-broken", fmt::format("The operation breaks a condition: {}. Steps count from 0.", *flaw),
                    "This takes foresight, so use a longer --window."})};
    return outcome;
  }
  outcome.dispatch = read_dispatch(model, solution.values);
  for (const Bus& bus : system.buses) {
    if (schedule.has(bus.name, "price"))
      outcome.dispatch.add(ResultSeries{bus.name, "price", Dimension::price, schedule.series(bus.name, "price"), true});
  }
  check_limits(system, model, solution, outcome);
  account(system, outcome);
  outcome.round_off_cost = round_off_cost_of(program, solution.values);
  if (const double objective = program.objective(solution.values);
      is_whole && std::abs(outcome.objective - objective) > tolerance_of(outcome))
    throw std::logic_error(
        fmt::format("The bill ({}) differs from the program's objective ({}).", outcome.objective, objective));
  return outcome;
}

}  // namespace gridwright
