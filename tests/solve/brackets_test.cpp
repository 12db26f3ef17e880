#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/random.hpp"
#include "input/system.hpp"
#include "solve/dp/decomposer.hpp"
#include "solve/dp/dynamic_program.hpp"
#include "solve/lp/lp.hpp"
#include "solve/mip/milp.hpp"
#include "solve/mip/reformulation/big_m.hpp"
#include "solve/mip/staged_search.hpp"
#include "solve/mip/windows/window_bound.hpp"
#include "solve/solve.hpp"
#include "solve/verify/verify.hpp"
#include "studies/formulation.hpp"
#include "support/helpers.hpp"
#include "support/random_scenario.hpp"

/// A wrong bound is worse than a weak one. So each bound and each schedule is held against the optimum that HiGHS
/// proves.
namespace gridwright::test {
namespace {

/// A site with one or two plants and stores, and any of the features that tie its steps together.
std::string random_plants(int seed, int steps) {
  Random random(seed);
  const auto between = [&](double low, double high) {
    return std::round(100 * (low + (high - low) * random.uniform())) / 100;
  };
  const auto maybe = [&](double chance, const std::string& text) { return random.uniform() < chance ? text : ""; };
  const auto series = [&](double low, double high) {
    std::string text = "[";
    for (int step = 0; step < steps; ++step) text += fmt::format("{},", between(low, high));
    return text + "]";
  };
  const auto size = [&](double fixed, int capex) {
    return random.uniform() < 0.4 ? fmt::format("{{capex: {}, life: 15{}}}", capex, maybe(0.5, ", max: 60"))
                                  : fmt::format("{}", fixed);
  };
  std::string text =
      fmt::format("time: {{steps: {}}}\neconomics: {{discount_rate: 5%}}\nbuses: {{power: {{}}}}\nassets:\n", steps);
  const auto add = [&](const std::string& keys) { text += "  " + keys + ", bus: power}\n"; };
  add("load: {type: demand, curtail: {share: 100%, price: 2}, power: " + series(3, 20));
  add("pump: {type: demand, power: 2" + maybe(0.2, ", shift: {share: 50%, price: 0.01}"));
  add("sun: {type: source, renewable: true, availability: " + series(0, 1));
  text.insert(text.size() - 2, ", size: " + size(12, 9000));
  for (const char* name : {"large", "small"}) {
    std::string keys = fmt::format("{}: {{type: source, emissions: 1, size: {}", name, between(6, 18));
    keys += fmt::format(", cost: {}", between(0.15, 0.3));
    keys += maybe(0.15, ", ramp: 40%");
    keys += fmt::format(", commitment: {{min_load: {}", between(0.4, 0.9));
    keys += fmt::format(", start_cost: {}", between(0, 2));
    for (const char* key : {", min_up: 3", ", min_down: 2", ", max_starts: 2", ", running_cost: 0.5"})
      keys += maybe(0.3, key);
    add(keys + "}");
    if (random.uniform() < 0.4) break;
  }
  for (const char* name : {"battery", "second"}) {
    std::string keys = fmt::format(
        "{}: {{type: storage, round_trip: 80%, charge_rate: 0.5, discharge_rate: 0.5, size: {}", name, size(10, 600));
    for (const char* key : {", initial: 50%", ", loss: 2%", ", min_level: 10%"}) keys += maybe(0.3, key);
    add(keys);
    if (random.uniform() < 0.7) break;
  }
  if (random.uniform() < 0.5) {
    const std::string price = series(0.05, 0.7);
    add("grid: {type: grid, export: {price: 0.14, limit: 10}, import: {limit: 15, price: " + price +
        maybe(0.5, ", peak_charge: 200") + "}");
  }
  text += "limits:\n  min_autonomy: 0\n";
  text += maybe(0.25, "  spinning_reserve: {bus: power, load: 20%, renewable: 30%, duration: 1 h}\n");
  return text + maybe(0.2, "  max_emissions: 35 t\n");
}

Program program_for(int seed, int steps) {
  const Recipe recipe{
      .fewest_steps = 3, .most_steps = steps, .exclusive = true, .integers = true, .wild_scales = seed % 8 == 1};
  const std::string text = seed % 2 == 0 ? random_plants(seed, steps) : random_scenario(seed, recipe);
  return formulate(parse_system(text, "random.yaml")).program();
}

Solution proven_optimum(const Program& program) {
  Control control({.solver = Solver::highs, .gap = 0});
  return solve(program, control);
}

double tolerance_at(double objective) { return 1e-6 * std::max(1.0, std::abs(objective)); }

TEST(Brackets, TheStagedSearchAloneBracketsTheOptimum) {
  int gaps = 0;
  int closed = 0;
  for (int seed = 0; seed < seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const Program program = program_for(seed, 10);
    const Solution optimum = proven_optimum(program);
    Control control({.solver = Solver::staged, .gap = 1e-3});
    mip::SearchState search(program, control);
    mip::staged_search(search);
    if (optimum.status == Status::infeasible) {
      EXPECT_FALSE(search.incumbent.exists());
    }
    if (optimum.status != Status::optimal) continue;
    EXPECT_LE(search.tree.bound(), optimum.objective + tolerance_at(optimum.objective));
    if (!search.incumbent.exists()) continue;
    const Solution& found = search.incumbent.solution();
    EXPECT_GE(found.objective, optimum.objective - tolerance_at(optimum.objective));
    EXPECT_EQ(verify::violation(program, found.values), std::nullopt);
    EXPECT_EQ(verify::overlap(program, found.values), std::nullopt);
    const double relaxed_gap = relative_gap(optimum.objective, solve_lp(continuous(program), control).bound);
    gaps += relaxed_gap > 0.01 ? 1 : 0;
    closed += relaxed_gap > 0.01 && search.gap() < relaxed_gap / 2 ? 1 : 0;
  }
  EXPECT_GT(closed, std::max(5, gaps / 3)) << "it has to do better than the LP relaxation for this to mean anything";
}

/// Sized PV and a battery beside a bounded grid, with most of the steps free of purchases.
Program self_sufficient_program(int seed, int steps) {
  Random random(seed);
  std::string load;
  std::string sun;
  for (int step = 0; step < steps; ++step) {
    load += fmt::format("{:.2f},", 2 + 8 * random.uniform());
    sun += fmt::format("{:.2f},", step % 6 < 3 ? random.uniform() : 0);
  }
  const std::string text = on_one_bus(
      {fmt::format("load: {{type: demand, bus: power, power: [{}]}}", load),
       fmt::format("sun: {{type: source, bus: power, availability: [{}], size: {{opex: 900, max: 60}}}}", sun),
       fmt::format("battery: {{type: storage, bus: power, round_trip: 80%, charge_rate: 0.3, size: {}}}",
                   seed % 2 == 0 ? "30" : "{opex: 200, max: 80}"),
       "grid: {type: grid, bus: power, import: {price: 0.1, limit: 15}}"},
      fmt::format("time: {{steps: {}}}\nlimits: {{min_self_sufficient_hours: 90%}}", steps));
  return formulate(parse_system(text, "random.yaml")).program();
}

TEST(Brackets, TheSearchForSelfSufficientStepsBracketsTheOptimum) {
  int proven = 0;
  for (int seed = 0; seed < seed_count(8); ++seed) {
    SCOPED_TRACE(seed);
    // The count of the shorter horizon is part of the state, and that of the longer is priced.
    const Program program = self_sufficient_program(seed, seed % 4 < 2 ? 50 : 56);
    Program linearised = program;
    ASSERT_TRUE(linearise_indicators(linearised).empty());
    Control exact({.solver = Solver::highs, .gap = 0});
    const Solution optimum = solve_milp(linearised, exact);
    Control control({.gap = 0.02});
    const Solution found = solve(program, control);
    if (optimum.status == Status::infeasible) {
      EXPECT_FALSE(found.is_usable());
      continue;
    }
    EXPECT_LE(found.bound, optimum.objective + tolerance_at(optimum.objective));
    EXPECT_GE(found.objective, optimum.bound - tolerance_at(optimum.objective));
    proven += found.status == Status::optimal ? 1 : 0;
  }
  EXPECT_GT(proven, 3);
}

TEST(Brackets, AnyMultipliersGiveALowerBound) {
  int finite = 0;
  for (int seed = 0; seed < seed_count(80); ++seed) {
    SCOPED_TRACE(seed);
    const Program program = program_for(seed, 8);
    const Solution optimum = proven_optimum(program);
    Control control({});
    Solution relaxed = solve_lp(continuous(program), control);
    if (optimum.status != Status::optimal || !relaxed.is_usable()) continue;
    dp::Decomposer decomposer(program, relaxed);
    Random random(seed);
    for (int store = 0; store < std::max(1, decomposer.store_count()); ++store) {
      const dp::Decomposition* parts = decomposer.decomposition(0, store, dp::Decomposition::Purpose::bound);
      // Narrow ranges around the optimum make the bound tight, so that a small fault shows.
      for (const double width : {0.0, 0.2}) {
        if (parts == nullptr) continue;
        const dp::Prices prices(*parts, program, width == 0 ? optimum.duals : relaxed.duals);
        dp::Lagrangian terms(*parts, prices, program, decomposer.scales);
        for (int column = 0; column < program.column_count(); ++column) {
          const double value = optimum.values[column];
          if (program.columns[column].tag.is_linking())
            terms.column_bounds[column] = {value - width * std::abs(value), value + width * std::abs(value)};
        }
        const double error = (store + seed) % 3 == 0 ? 0.05 : 1e-5;
        const double bound =
            dp::minimise(terms, dp::Wanted::bound, error * std::max(1.0, std::abs(optimum.objective)), control).cost;
        EXPECT_LE(bound, optimum.objective + tolerance_at(optimum.objective));
        finite += std::isfinite(bound) ? 1 : 0;
      }
      for (double& dual : relaxed.duals) dual *= 0.8 + 0.4 * random.uniform();
    }
  }
  EXPECT_GT(finite, 60);
}

TEST(Brackets, WindowsRaiseTheBoundButNotAboveTheOptimum) {
  int raised = 0;
  for (int seed = 0; seed < seed_count(12); seed += 2) {
    SCOPED_TRACE(seed);
    const Program program = program_for(seed, 28);
    Control control({.gap = 1e-3});
    const Solution good = solve(program, control);
    const Solution relaxed = solve_lp(continuous(program), control);
    if (!good.is_usable()) continue;
    mip::SearchState search(program, control);
    search.was_broken.flip();
    const double bound = mip::window_bound(program, relaxed, relaxed.bound, search);
    EXPECT_LE(bound, good.objective + tolerance_at(good.objective));
    raised += bound > (relaxed.bound + good.objective) / 2 ? 1 : 0;
  }
  EXPECT_GT(raised, 1);
}

TEST(DynamicProgram, GivesTheLpOptimumOfALongHorizonInSections) {
  // The large store remembers far more than a section's run-up, and the small one far less.
  for (const int size : {20, 20000}) {
    const std::string text = on_one_bus(
        {"load: {type: demand, bus: power, power: 10}",
         "grid: {type: grid, bus: power, import: {price: {daily: [0.1, 0.3, 0.2, 0.4], noise: 30%}}}",
         fmt::format("tank: {{type: storage, bus: power, size: {}, power: 8, round_trip: 80%, initial: 50%}}", size)},
        "time: {steps: 2000}");
    const Program program = formulate(parse_system(text, "long.yaml")).program();
    Control control({});
    const Solution optimum = solve_lp(program, control);
    dp::Decomposer decomposer(program, optimum);
    const dp::Decomposition& parts = *decomposer.decomposition(0, 0, dp::Decomposition::Purpose::bound);
    const dp::Prices none(parts, program, std::vector<double>(program.rows.size()));
    const double error = 1e-3 * optimum.objective;
    const double bound =
        dp::minimise({parts, none, program, decomposer.scales}, dp::Wanted::bound, error, control).cost;
    EXPECT_LE(bound, optimum.objective + tolerance_at(optimum.objective));
    EXPECT_GE(bound, optimum.objective - 4 * error);
  }
}

}  // namespace
}  // namespace gridwright::test
