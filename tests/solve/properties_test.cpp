#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

#include "core/threads.hpp"
#include "input/system.hpp"
#include "solve/ipm/staged.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/milp.hpp"
#include "solve/solve.hpp"
#include "solve/verify/verify.hpp"
#include "studies/formulation.hpp"
#include "support/helpers.hpp"
#include "support/random_scenario.hpp"

namespace gridwright::test {
namespace {

Program program_of(int seed, const Recipe& recipe) {
  const System system = parse_system(random_scenario(seed, recipe), "random.yaml");
  return formulate(system).program();
}

void expect_same(const Solution& found, const Solution& wanted) {
  EXPECT_STREQ(name_of(found.status), name_of(wanted.status));
  if (!found.is_usable() || !wanted.is_usable()) return;
  EXPECT_NEAR(found.objective, wanted.objective, 1e-6 * std::max(1.0, std::abs(wanted.objective)));
}

TEST(StagedSolver, AgreesWithHighsOnRandomScenarios) {
  std::map<Status, int> seen;
  int takeovers = 0;
  for (int seed = 0; seed < seed_count(120); ++seed) {
    SCOPED_TRACE(seed);
    const Program program = program_of(seed, {});
    Control staged({.solver = Solver::staged});
    Control highs({.solver = Solver::highs});
    const Solution wanted = solve(program, highs);
    expect_same(solve(program, staged), wanted);
    ++seen[wanted.status];
    takeovers += wanted.is_usable() && staged.stats.method != "staged" ? 1 : 0;
  }
  EXPECT_GT(seen[Status::infeasible], 0);
  EXPECT_LE(takeovers, seen[Status::optimal] / 30) << "agreement means little if HiGHS did the work";
}

TEST(StagedSolver, GetsToHighsOptimumSoonerFromANeighboursWarmStart) {
  long cold_iterations = 0;
  long warm_iterations = 0;
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Program program = continuous(program_of(seed, {.fewest_steps = 300, .most_steps = 400, .wild_scales = false}));
    Control cold({});
    Control warm({});
    warm.warm_start = warm_start_for(program, cold);
    if (!warm.warm_start) continue;
    cold.stats = {};
    for (Column& column : program.columns) column.cost *= column.tag.is_linking() ? 1.1 : 1;
    Control highs({.solver = Solver::highs});
    const Solution found = solve_lp(program, warm);
    expect_same(found, solve_lp(program, highs));
    if (!solve_lp(program, cold).is_usable()) continue;
    cold_iterations += cold.stats.iterations;
    warm_iterations += warm.stats.iterations;

    std::stringstream stream;
    write_warm_start(*warm.warm_start, stream);
    std::istringstream cut(stream.str().substr(0, stream.str().size() / 2));
    EXPECT_EQ(read_warm_start(cut), nullptr);
    Control restored({});
    restored.warm_start = read_warm_start(stream);
    EXPECT_EQ(solve_lp(program, restored).values, found.values);
  }
  EXPECT_LT(warm_iterations, 0.9 * cold_iterations);
}

TEST(StagedSolver, GivesTheSameBitsOnOneThreadAndNearlyTheSameWithoutAvx2) {
  int solved = 0;
  for (int seed = 0; seed < 6; ++seed) {
    const Program program = program_of(seed, {.fewest_steps = 400, .most_steps = 500, .wild_scales = false});
    Control control({});
    const Solution usual = run_staged(program, control, StepRule::aggressive).solution;
    if (!usual.is_usable()) continue;
    ++solved;
    with_threads(1,
                 [&] { EXPECT_EQ(run_staged(program, control, StepRule::aggressive).solution.values, usual.values); });
    const double objective = program.objective(usual.values);
    EXPECT_NEAR(program.objective(run_staged(program, control, StepRule::aggressive, true).solution.values), objective,
                1e-7 * std::abs(objective));
  }
  EXPECT_GE(solved, 2);
}

/// Tries both ways of each exclusion that a relaxation breaks. It has no big-M, cut or heuristic to get wrong.
Solution by_enumeration(const Program& program, std::size_t next = 0) {
  Control control({.solver = Solver::highs, .gap = 0});
  Solution relaxed = solve_milp(program, control);
  for (; relaxed.status != Status::infeasible && next < program.exclusions.size(); ++next) {
    const Exclusion pair = program.exclusions[next];
    if (relaxed.is_usable() && std::min(relaxed.values[pair.first], relaxed.values[pair.second]) <= 1e-9) continue;
    if (std::min(program.columns[pair.first].upper, program.columns[pair.second].upper) == 0) continue;
    Solution best{Status::infeasible};
    for (const int idle : {pair.first, pair.second}) {
      Program part = program;
      part.columns[idle].upper = 0;
      Solution found = by_enumeration(part);
      if (found.status == Status::unbounded) return found;
      if (found.objective < best.objective) best = std::move(found);
    }
    return best;
  }
  return relaxed;
}

TEST(Search, AgreesWithEnumerationOfDirectionsAndSwitches) {
  int binding = 0;
  for (int seed = 0; seed < seed_count(100); ++seed) {
    SCOPED_TRACE(seed);
    const Program program =
        program_of(seed, {.most_steps = 2, .exclusive = true, .integers = seed % 2 == 1, .wild_scales = false});
    const Solution wanted = by_enumeration(program);
    for (const Solver solver : {Solver::highs, Solver::staged}) {
      Control control({.solver = solver, .gap = 0, .time_limit = 20});
      const Solution found = solve(program, control);
      expect_same(found, wanted);
      if (found.is_usable()) {
        EXPECT_EQ(verify::overlap(program, found.values), std::nullopt);
      }
    }
    Control control({});
    binding += wanted.is_usable() && solve_milp(program, control).objective < wanted.objective - 1e-6 ? 1 : 0;
  }
  EXPECT_GT(binding, 10) << "the exclusions have to matter in some of the cases";
}

TEST(Optimize, RandomScenariosHaveCleanDispatchOrAnExplanation) {
  for (int seed = 0; seed < seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const bool is_long = seed % 2 == 0;
    const std::string scenario = random_scenario(seed, {.fewest_steps = is_long ? 200 : 2,
                                                        .most_steps = is_long ? 260 : 8,
                                                        .exclusive = !is_long,
                                                        .integers = !is_long,
                                                        .wild_scales = false});
    const Result result = optimize(Scenario::parse(scenario), {.time_limit = 20});
    if (!result.is_usable()) {
      ASSERT_FALSE(result.causes().empty());
      EXPECT_FALSE(result.causes().front().field.empty()) << texts(result.causes());
    }
    for (const auto& [name, values] : result.dispatch()) {
      const auto is_round_off = [](double value) { return value != 0 && std::abs(value) < 1e-7; };
      EXPECT_TRUE(std::none_of(values.begin(), values.end(), is_round_off)) << name;
    }
  }
}

}  // namespace
}  // namespace gridwright::test
