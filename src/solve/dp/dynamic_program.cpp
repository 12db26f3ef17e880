#include "solve/dp/dynamic_program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/phases.hpp"
#include "core/threads.hpp"
#include "solve/dp/step_solver.hpp"
#include "solve/dp/value_functions.hpp"

namespace gridwright::dp {
namespace {

/// The pieces of all value functions together. For a schedule they are kept, which takes up to 200 MB.
constexpr std::size_t most_pieces = 6'000'000;
/// A long horizon is solved in this many sections, in parallel.
constexpr int section_count = 4;
/// A section starts this many steps beyond its end. By then, the value functions have usually forgotten their start.
constexpr int run_up_steps = 120;

/// The least and the most by which one set of value functions exceeds another. Absent if their domains differ.
std::optional<Interval> difference(const ValueFunctions& functions, ValueFunctions others, Resolution resolution) {
  const auto length_of = [](const Piecewise& function) {
    double sum = 0;
    for (const Piece& piece : function) sum += piece.to - piece.from;
    return sum;
  };
  PiecewiseAlgebra algebra(resolution);
  Interval range{infinity, -infinity};
  for (std::size_t state = 0; state < functions.size(); ++state) {
    const double longer = std::max(length_of(functions[state]), length_of(others[state]));
    for (Piece& piece : others[state]) piece = {piece.from, piece.to, -piece.value, -piece.slope};
    algebra.add(others[state], functions[state]);
    if (length_of(others[state]) < longer - resolution.position / 4) return std::nullopt;
    for (const Piece& piece : others[state]) {
      const auto [low, high] = std::minmax({piece.value, piece.end_value()});
      range = {std::min(range.lower, low), std::max(range.upper, high)};
    }
  }
  return range;
}

class DynamicProgram {
 public:
  DynamicProgram(const Lagrangian& terms, Wanted wanted, double error, Control& control)
      : terms_(terms),
        parts_(terms.parts),
        wanted_(wanted),
        error_(error),
        control_(control),
        resolution_{1e-9 * terms.scales.flow, 1e-4 * error / steps()},
        costs_(terms, resolution_, control),
        kept_(wanted == Wanted::schedule ? steps() : 0) {}

  Result run() {
    control_.stats.work += costs_.work();
    if (!costs_.is_complete()) return {.is_too_hard = !control_.should_stop()};
    if (wanted_ == Wanted::bound && !costs_.is_exact()) return {};
    const double cost = go_backward();
    if (control_.should_stop()) return {};
    if (std::isinf(cost)) return {.cost = cost, .dead_end = dead_end_};
    Result result{cost + terms_.constant()};
    // Each of the few operations of a step may lose the resolution.
    if (wanted_ == Wanted::bound) result.cost -= 100 * resolution_.value * steps();
    if (wanted_ == Wanted::schedule) result.values = solve_steps(go_forward());
    return result;
  }

 private:
  /// A range of steps, and the recursion through it.
  struct Section {
    int first = 0;
    int end = 0;
    ValueFunctions after;
    ValueFunctions before;
    double cost = 0;  ///< What has been taken out of `before` since `after`.
    int step = 0;     ///< The last one that has been solved.
    long work = 0;
  };

  /// What a step does on the cheapest path.
  struct Move {
    Setting setting = 0;
    double draw = 0;
    double level = 0;
  };

  [[nodiscard]] int steps() const { return static_cast<int>(parts_.stages.size()); }

  void keep(int step, const ValueFunctions& functions) {
    std::size_t pieces = 0;
    for (const Piecewise& function : functions) pieces += function.size();
    kept_[step] = {};
    kept_[step].reserve(functions.size(), pieces);
    for (const Piecewise& function : functions) kept_[step].push_back(function);
  }

  /// If the section has no functions after it yet, a run-up estimates them.
  void solve_section(Section& section) {
    const std::size_t pieces = std::min<std::size_t>(most_pieces / steps(), wanted_ == Wanted::estimate ? 250 : 4000);
    BackwardRecursion recursion(terms_, costs_, resolution_, {error_ / steps(), pieces, wanted_ == Wanted::bound});
    section.cost = 0;
    if (section.after.empty()) {
      const int last = std::min(section.end + run_up_steps, steps()) - 1;
      section.after = recursion.final_functions(last);
      for (int step = last; step >= section.end && section.cost < infinity; --step) {
        if (std::isinf(recursion.step_back(section.step = step, section.after))) section.cost = infinity;
      }
    }
    section.before = section.after;
    for (int step = section.end - 1; step >= section.first && section.cost < infinity; --step) {
      if (wanted_ == Wanted::schedule) keep(step, section.before);
      section.cost += recursion.step_back(section.step = step, section.before);
      if (step % 16 == 0 && control_.should_stop()) section.cost = infinity;
    }
    section.work += recursion.work();
  }

  /// Where a section's estimate differs from the next section's functions by nearly a constant, the least difference is
  /// added to the cost, which keeps it a lower bound. Otherwise the section is solved again from those functions.
  double go_backward() {
    const int count = steps() >= 4 * section_count * run_up_steps ? section_count : 1;
    std::vector<Section> sections(count);
    for (int index = 0; index < count; ++index)
      sections[index] = {steps() / count * index, index + 1 == count ? steps() : steps() / count * (index + 1)};
    parallel_for(count, [&](int index) { solve_section(sections[index]); });
    double cost = 0;
    for (const Section& section : sections) cost = std::isinf(section.cost) ? infinity : cost;
    for (int index = count - 1; index >= 0; --index) {
      Section& section = sections[index];
      if (index + 1 < count && cost < infinity) {
        const std::optional<Interval> off = difference(sections[index + 1].before, section.after, resolution_);
        if (off && off->upper - off->lower <= error_) {
          cost += wanted_ == Wanted::bound ? off->lower : (off->lower + off->upper) / 2;
        } else {
          section.after = sections[index + 1].before;
          solve_section(section);
        }
      }
      cost += section.cost;
      if (std::isinf(section.cost)) dead_end_ = section.step;
      control_.stats.work += section.work;
    }
    return cost;
  }

  /// Empty if round-off has led into a dead end.
  [[nodiscard]] std::vector<Move> go_forward() const {
    std::vector<Move> moves(steps());
    PiecewiseAlgebra algebra(resolution_);
    Piecewise buffer;
    int state = 0;
    double level = 0;
    for (int step = 0; step < steps(); ++step) {
      const double retained = parts_.stages[step].retention * level;
      double least = infinity;
      int next_state = 0;
      for (const StateGraph::Arc& arc : parts_.graph.layer(step).arcs) {
        if (arc.from != state) continue;
        const Pieces onward = costs_.with_mixed_cost(kept_[step][arc.to], step, arc.setting, algebra, buffer);
        Minimiser best = minimise_sum(onward, costs_.of_draw(step, arc.setting), retained, 2 * resolution_.position);
        best.value += cost_of_switches(terms_, step, arc.setting);
        if (!(best.value < least)) continue;
        least = best.value;
        next_state = arc.to;
        moves[step] = {arc.setting, best.argument, retained - best.argument};
      }
      if (std::isinf(least)) return {};
      state = next_state;
      level = moves[step].level;
    }
    return moves;
  }

  std::vector<double> solve_steps(const std::vector<Move>& moves) {
    if (moves.empty()) return {};
    std::vector<double> values(parts_.variables.size());
    constexpr int chunk_steps = StepCosts::chunk_steps;
    std::vector<long> work((steps() + chunk_steps - 1) / chunk_steps);
    const auto near = [&](double value) {
      return Interval{value - 5 * resolution_.position, value + 5 * resolution_.position};
    };
    parallel_for(static_cast<int>(work.size()), [&](int chunk) {
      StepSolver solver(terms_, resolution_);
      for (int step = chunk * chunk_steps; step < std::min(steps(), (chunk + 1) * chunk_steps); ++step) {
        const auto [setting, draw, level] = moves[step];
        const int switches = static_cast<int>(parts_.graph.switches(step).size());
        solver.solve({parts_.stages[step].flows, switches, setting, near(draw)}, values);
        solver.solve({.problem = parts_.stages[step].level, .parameter = near(level)}, values);
      }
      work[chunk] = solver.work();
    });
    control_.stats.work += std::accumulate(work.begin(), work.end(), 0L);
    return values;
  }

  const Lagrangian& terms_;
  const Decomposition& parts_;
  Wanted wanted_;
  double error_;
  Control& control_;
  Resolution resolution_;
  StepCosts costs_;
  int dead_end_ = -1;
  std::vector<FunctionList> kept_;  ///< The value functions after each step.
};

}  // namespace

Result minimise(const Lagrangian& terms, Wanted wanted, double error, Control& control) {
  const Phase phase("dynamic programming");
  return DynamicProgram(terms, wanted, error, control).run();
}

}  // namespace gridwright::dp
