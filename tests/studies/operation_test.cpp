#include <algorithm>
#include <cmath>

#include "studies/operation/rolling.hpp"
#include "studies/operation/rule_run.hpp"
#include "studies/planning/optimize.hpp"
#include "support/helpers.hpp"
#include "support/random_scenario.hpp"

namespace gridwright::test {
namespace {

struct Designed {
  System system;
  Outcome optimum;
};

/// A random system with the sizes of its optimum, and a margin so that operation without foresight has a chance.
std::optional<Designed> designed(int seed, StorageEnds ends, bool with_limits) {
  const Recipe recipe{.most_steps = seed % 2 == 0 || seed % 3 == 0 ? 10 : 30,
                      .exclusive = seed % 2 == 0,
                      .integers = seed % 3 == 0,
                      .wild_scales = seed % 6 == 1};
  System system = parse_system(random_scenario(seed, recipe), "random.yaml");
  system.ends = ends;
  if (!with_limits) system.limits.clear();
  Control control({.gap = 0});
  const Outcome sized = find_optimum(system, control);
  if (!sized.is_usable()) return std::nullopt;
  for (const SizeRange& size : system.sizes) {
    const double total = sized.dispatch.size(size.name);
    if (size.is_chosen) system.design[size.name] = size.unit ? total : std::min(size.highest, 1.1 * total);
  }
  Outcome optimum = find_optimum(system, control);
  if (optimum.status != Status::optimal) return std::nullopt;
  return Designed{std::move(system), std::move(optimum)};
}

double tolerance(const Outcome& optimum) { return 2e-6 * std::max(1.0, std::abs(optimum.objective)); }

bool meets_limits(const Outcome& outcome) {
  return std::all_of(outcome.limits.begin(), outcome.limits.end(),
                     [](const LimitState& limit) { return limit.is_met; });
}

TEST(Operation, OneWindowOverTheHorizonIsTheOptimum) {
  int compared = 0;
  for (int seed = 0; seed < seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const std::optional<Designed> found = designed(seed, StorageEnds::not_cyclic, true);
    if (!found || found->system.axis.periods().size() > 1) continue;
    Control control({.gap = 0});
    const Outcome rolled = run_rolling_horizon(found->system, found->system.axis.steps(), 1, control);
    ASSERT_TRUE(rolled.is_usable()) << texts(rolled.causes);
    EXPECT_NEAR(rolled.objective, found->optimum.objective, tolerance(found->optimum));
    ++compared;
  }
  EXPECT_GT(compared, 15);
}

TEST(Operation, NoWindowBeatsFullForesight) {
  int compared = 0;
  for (int seed = 0; seed < seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const std::optional<Designed> found = designed(seed, StorageEnds::not_cyclic, seed % 2 == 1);
    if (!found) continue;
    for (const auto& [window, commit] : {std::pair(1, 1), std::pair(7, 3)}) {
      Control control({.gap = 0});
      const Outcome rolled = run_rolling_horizon(found->system, window, commit, control);
      if (!rolled.is_usable()) {
        EXPECT_EQ(rolled.causes.front().code, "window-failed");
      } else if (meets_limits(rolled)) {
        EXPECT_GE(rolled.objective, found->optimum.objective - tolerance(found->optimum));
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 40);
}

TEST(Operation, NoRuleBeatsFullForesight) {
  int compared = 0;
  int broken = 0;
  for (int seed = 0; seed < seed_count(80); ++seed) {
    SCOPED_TRACE(seed);
    const std::optional<Designed> found = designed(seed, StorageEnds::free, false);
    if (!found) continue;
    for (const std::string_view name : Rule::names) {
      Control control({});
      Outcome ruled;
      if (!refusal([&] { ruled = run_rule(found->system, Rule::parse(std::string(name)), control); }).empty()) continue;
      if (!ruled.is_usable()) {
        broken += ruled.causes.front().code == "condition-broken" ? 1 : 0;
        continue;
      }
      EXPECT_GE(ruled.objective, found->optimum.objective - tolerance(found->optimum)) << name;
      ++compared;
    }
  }
  EXPECT_GT(compared, 80);
  EXPECT_LE(broken, compared / 20) << "a rule should keep the equations by itself";
}

}  // namespace
}  // namespace gridwright::test
