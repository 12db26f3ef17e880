#include "solve/dp/step_costs.hpp"

#include <algorithm>

#include "core/threads.hpp"
#include "solve/dp/step_solver.hpp"

namespace gridwright::dp {
namespace {

/// At this much work for each step, the simplex method on windows would be about as quick.
constexpr long most_work_per_step = 400'000;

}  // namespace

StepCosts::StepCosts(const Lagrangian& terms, Resolution resolution, const Control& control)
    : terms_(terms), chunks_((terms.parts.stages.size() + chunk_steps - 1) / chunk_steps) {
  // The first chunk alone decides whether the others are worth solving, so that no race between threads does.
  solve_chunk(0, resolution, control);
  if (chunks_.front().work > most_work_per_step * chunk_steps) chunks_.front().is_complete = false;
  if (!chunks_.front().is_complete || chunks_.size() == 1) return;
  parallel_for(static_cast<int>(chunks_.size()) - 1, [&](int index) { solve_chunk(index + 1, resolution, control); });
}

void StepCosts::solve_chunk(int index, Resolution resolution, const Control& control) {
  if (control.should_stop()) return;
  const Decomposition& parts = terms_.parts;
  Chunk& chunk = chunks_[index];
  StepSolver solver(terms_, resolution);
  const auto domain_of = [](Pieces function) {
    return function.empty() ? Interval{0, 0} : Interval{function.front().from, function.back().to};
  };
  Piecewise extra;
  const int first = index * chunk_steps;
  Interval before = first > 0 ? domain_of(solver.trace({parts.stages[first - 1].level})) : Interval{0, 0};
  for (int step = first; step < std::min<long>(first + chunk_steps, std::ssize(parts.stages)); ++step) {
    const Decomposition::Stage& stage = parts.stages[step];
    chunk.levels.push_back(solver.trace({stage.level}));
    const Interval after = domain_of(chunk.levels[step - first]);
    const Interval draws{stage.retention * before.lower - after.upper, stage.retention * before.upper - after.lower};
    const int switches = static_cast<int>(parts.graph.switches(step).size());
    chunk.first_draws.push_back(chunk.draws.size());
    for (const StateGraph::Arc& arc : parts.graph.layer(step).arcs) {
      const Setting setting = arc.setting & stage.coupled;
      if (std::count(chunk.settings.begin() + chunk.first_draws.back(), chunk.settings.end(), setting) > 0) continue;
      chunk.settings.push_back(setting);
      chunk.draws.push_back(solver.trace({stage.flows, switches, setting, draws}));
      // Only the cost beyond that at the best level is new: the rest is in the function of the draw.
      const Pieces whole = stage.mixed.exists() ? solver.trace({stage.mixed, switches, setting, after}) : Pieces();
      extra.assign(whole.begin(), whole.end());
      const double least = minimum_of(extra);
      for (Piece& piece : extra) piece.value -= least;
      chunk.mixed.push_back(extra);
    }
    before = after;
  }
  chunk.is_complete = true;
  chunk.is_exact = solver.is_exact();
  chunk.work = solver.work();
}

std::size_t StepCosts::index_of(int step, Setting setting) const {
  const Chunk& chunk = chunk_of(step);
  const auto first = chunk.settings.begin() + chunk.first_draws[step % chunk_steps];
  return std::find(first, chunk.settings.end(), setting & terms_.parts.stages[step].coupled) - chunk.settings.begin();
}

Pieces StepCosts::of_draw(int step, Setting setting) const { return chunk_of(step).draws[index_of(step, setting)]; }

Pieces StepCosts::with_mixed_cost(Pieces function, int step, Setting setting, PiecewiseAlgebra& algebra,
                                  Piecewise& buffer) const {
  if (!terms_.parts.stages[step].mixed.exists()) return function;
  buffer.assign(function.begin(), function.end());
  algebra.add(buffer, chunk_of(step).mixed[index_of(step, setting)]);
  return buffer;
}

bool StepCosts::is_complete() const {
  return std::all_of(chunks_.begin(), chunks_.end(), [](const Chunk& chunk) { return chunk.is_complete; });
}

bool StepCosts::is_exact() const {
  return std::all_of(chunks_.begin(), chunks_.end(), [](const Chunk& chunk) { return chunk.is_exact; });
}

long StepCosts::work() const {
  long sum = 0;
  for (const Chunk& chunk : chunks_) sum += chunk.work;
  return sum;
}

}  // namespace gridwright::dp
