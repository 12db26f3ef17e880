#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "core/random.hpp"
#include "solve/external/external.hpp"
#include "solve/external/reformulation.hpp"
#include "solve/lp/lp.hpp"
#include "support/helpers.hpp"

namespace gridwright::external {
namespace {

constexpr Column free_column{.lower = -infinity};

int add_free(Program& program, int family, int step, double cost = 0) {
  Column column = free_column;
  column.cost = cost;
  column.tag = {family, step};
  return program.add_column(column);
}

/// Two buses as PyPSA writes them, with all columns free and all bounds as rows. The first has a cheap plant, and the
/// second a load and a dear plant. A line between them has a size to be chosen.
Program two_buses(const std::vector<double>& loads, double line_cost, double unlimited) {
  Program program;
  program.steps = static_cast<int>(loads.size());
  for (int family = 0; family < 16; ++family) program.add_family({"", std::to_string(family)});
  const int size = add_free(program, 0, -1, line_cost);
  program.add_row({.lower = 0, .tag = {1, -1}}, {{size, 1}});
  for (int step = 0; step < program.steps; ++step) {
    const int cheap = add_free(program, 2, step, 1);
    const int dear = add_free(program, 3, step, 5);
    const int flow = add_free(program, 4, step);
    const int dump = add_free(program, 5, step, -1);
    program.add_row({.lower = 0, .tag = {6, step}}, {{cheap, 1}});
    program.add_row({.upper = unlimited, .tag = {7, step}}, {{cheap, 1}});
    program.add_row({.lower = 0, .tag = {8, step}}, {{dear, 1}});
    program.add_row({.lower = 0, .tag = {9, step}}, {{flow, 1}, {size, 1}});
    program.add_row({.upper = 0, .tag = {10, step}}, {{flow, 1}, {size, -1}});
    program.add_row({.lower = -unlimited, .tag = {11, step}}, {{dump, 1}});
    program.add_row({.upper = 0, .tag = {12, step}}, {{dump, 1}});
    program.add_row({0, 0, {13, step}}, {{cheap, 1}, {flow, -1}});
    program.add_row({loads[step], loads[step], {14, step}}, {{dear, 1}, {flow, 1}, {dump, 1}});
  }
  return program;
}

Solution solved_by(Solver solver, const Program& program, SolveStats* stats = nullptr) {
  Control control(Options{.solver = solver});
  Solution solution = solve_external(program, control);
  if (stats != nullptr) *stats = control.stats;
  return solution;
}

TEST(Reformulation, TurnsRowsIntoBounds) {
  const Program original = two_buses({1, 2}, 6, 1e9);
  const Reformulation reformulation(original);
  const Program& program = reformulation.program();
  EXPECT_EQ(program.row_count(), 2 * 3);
  EXPECT_TRUE(std::all_of(program.columns.begin(), program.columns.end(),
                          [](const Column& column) { return column.lower == 0; }));
}

TEST(External, GivesValuesAndDualsOfTheOriginal) {
  // A unit of line saves 4 in each step that uses it, so it is built up to the second highest load.
  const Program program = two_buses({0.1, 0.3, 0.2}, 6, 1e9);
  SolveStats stats;
  const Solution solution = solved_by(Solver::staged, program, &stats);
  ASSERT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(stats.takeover, "");
  EXPECT_NEAR(solution.values[0], 0.2, 1e-9);
  EXPECT_NEAR(solution.objective, 6 * 0.2 + 0.5 + 5 * 0.1, 1e-8);
  const auto dual = [&](int step, int row) { return solution.duals[1 + 9 * step + row]; };
  EXPECT_NEAR(dual(0, 8), 1, 1e-6);
  EXPECT_NEAR(dual(1, 8), 5, 1e-6);
  EXPECT_NEAR(dual(2, 8), 3, 1e-6);
  EXPECT_NEAR(dual(1, 4), -4, 1e-6);
  EXPECT_NEAR(dual(0, 2), 4, 1e-6);
  EXPECT_EQ(dual(0, 1), 0);
}

TEST(External, FindsCrossedBoundsInfeasible) {
  Program program = two_buses({1}, 6, 10);
  program.add_row({.upper = -1, .tag = {15, -1}}, {{0, 1}});
  EXPECT_EQ(solved_by(Solver::automatic, program).status, Status::infeasible);
}

/// Columns with every kind of bound, and rows of every sense that a random point satisfies. The costs come from duals
/// of the right signs, so that there is an optimum.
Program random_program(int seed) {
  Random random(seed);
  const auto pick = [&](int count) { return static_cast<int>(random.uniform() * count); };
  Program program;
  program.steps = 1 + pick(4);
  std::vector<double> point;
  for (int count = 3 + pick(12); count > 0; --count) {
    const double value = point.emplace_back(pick(9) - 4);
    const Tag tag{program.add_family({"", "column"}), pick(program.steps + 1) - 1};
    Column column{pick(3) == 0 ? value - pick(3) : -infinity, pick(3) == 0 ? value + pick(3) : infinity, 0, tag};
    column.cost = (std::isfinite(column.lower) ? pick(3) : 0) - (std::isfinite(column.upper) ? pick(3) : 0);
    program.add_column(column);
  }
  for (int count = 3 + pick(16); count > 0; --count) {
    std::vector<Entry> entries;
    double activity = 0;
    for (int column = pick(program.column_count()), left = 1 + pick(3); column < program.column_count() && left > 0;
         column += 1 + pick(3), --left) {
      entries.push_back({column, (pick(2) == 0 ? -0.5 : 0.5) * (1 + pick(4))});
      activity += entries.back().value * point[column];
    }
    const Row row{pick(3) > 0 ? activity - pick(2) : -infinity,
                  pick(3) > 0 ? activity + pick(2) : infinity,
                  {program.add_family({"", "row"}), pick(program.steps + 1) - 1}};
    const int dual = (std::isfinite(row.lower) ? pick(3) : 0) - (std::isfinite(row.upper) ? pick(3) : 0);
    for (const auto [column, value] : entries) program.columns[column].cost += dual * value;
    program.add_row(row, entries);
  }
  return program;
}

TEST(External, KeepsTheOptimumOfRandomPrograms) {
  for (int seed = 0; seed < test::seed_count(300); ++seed) {
    SCOPED_TRACE(seed);
    const Program program = random_program(seed);
    Control control(Options{.solver = Solver::highs});
    const Solution wanted = solve_lp(program, control);
    SolveStats stats;
    const Solution found = solved_by(Solver::highs, program, &stats);
    ASSERT_EQ(found.status, Status::optimal);
    EXPECT_EQ(stats.takeover, "");
    EXPECT_NEAR(found.objective, wanted.objective, 1e-7);
    EXPECT_NEAR(solved_by(Solver::staged, program).objective, wanted.objective, 1e-5);
  }
}

}  // namespace
}  // namespace gridwright::external
