#include <gtest/gtest.h>

#include "solve/ipm/presolve.hpp"

namespace gridwright::staged {
namespace {

/// A size, and two flows with 2 x size <= 8, first <= size and first + second <= 3.
Program size_and_two_flows() {
  Program program;
  program.add_column({.upper = 10});
  for (int flow = 0; flow < 2; ++flow) program.add_column({.tag = {flow, 0}});
  program.add_row({.upper = 8}, {{0, 2}});
  program.add_row({.upper = 0, .tag = {0, 0}}, {{1, 1}, {0, -1}});
  program.add_row({.upper = 3, .tag = {1, 0}}, {{1, 1}, {2, 1}});
  return program;
}

TEST(Presolve, IsReplayedWithTheBoundsOfANode) {
  Program program = size_and_two_flows();
  const Reductions known = Presolve(program).reductions();
  program.columns[0].lower = 1;
  ASSERT_EQ(fixed_pattern(program), known.fixed_before);
  const Presolve replayed(program, &known);
  EXPECT_EQ(replayed.lower(0).constant, 1);
  EXPECT_EQ(replayed.upper(0).constant, 4);
  EXPECT_EQ(replayed.upper(1).slope, 1);
  EXPECT_FALSE(replayed.is_absorbed(2));

  program.columns[0].lower = 5;
  EXPECT_TRUE(Presolve(program, &known).is_contradictory());
}

TEST(Presolve, SearchesOnIfAReplayFixesMore) {
  Program program = size_and_two_flows();
  const Reductions known = Presolve(program).reductions();
  program.columns[0].lower = 4;
  const Presolve replayed(program, &known);
  EXPECT_TRUE(replayed.is_fixed(0));
  EXPECT_EQ(replayed.upper(1).constant, 4);
}

}  // namespace
}  // namespace gridwright::staged
