#include "solve/verify/verify.hpp"

#include "solve/ties/ties.hpp"
#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

using Values = std::vector<double>;

/// Minimise x + 3 y with x + y >= demand and x <= 4.
Program two_plants(double demand, double second_limit = infinity) {
  Program program;
  program.add_column({0, 4, 1, {program.add_family({"plant", "x"})}});
  program.add_column({0, second_limit, 3, {program.add_family({"plant", "y"})}});
  program.add_row({demand, infinity, {program.add_family({"bus", "balance"})}}, {{0, 1}, {1, 1}});
  return program;
}

TEST(Verify, TidyingKeepsAnAnswerThatHeldOnlyJust) {
  Program program;
  program.add_column({.tag = {program.add_family({"tank", "charge", 1}), 0}});
  program.add_column({.tag = {program.add_family({"tank", "discharge", 1}), 0}});
  program.add_row({0, 0, {program.add_family({"tank", "level"}), 0}}, {{0, 1}, {1, -1}});
  program.exclusions.push_back({0, 1});
  // 0.1 is within 1e-7 of two flows of a million, but not of what is left when they are netted.
  Solution solution{Status::optimal, {1e6 + 0.1, 1e6}, {0}, 0, 0};
  ASSERT_EQ(verify::violation(program, solution.values), std::nullopt);
  break_ties(program, solution, Control({}));
  EXPECT_EQ(verify::violation(program, solution.values), std::nullopt);
}

TEST(Verify, NamesWhatIsBroken) {
  Program program = two_plants(6);
  EXPECT_EQ(verify::violation(program, Values{4, 2}), std::nullopt);
  EXPECT_THAT(verify::violation(program, Values{4, 1.9999}).value_or(""), HasSubstr("bus.balance"));
  EXPECT_THAT(verify::violation(program, Values{5, 1}).value_or(""), HasSubstr("plant.x"));
  EXPECT_THAT(verify::violation(program, Values{4, missing}).value_or(""), HasSubstr("plant"));
  program.columns[1].integer = true;
  EXPECT_THAT(verify::violation(program, Values{4, 2.5}).value_or(""), HasSubstr("plant.y"));
  program.exclusions.push_back({0, 1});
  EXPECT_THAT(verify::overlap(program, Values{4, 2}).value_or(""), HasSubstr("both"));
}

TEST(Verify, BoundIsOnlyAsGoodAsTheDuals) {
  const Program program = two_plants(6);
  const Values optimum{4, 2};
  EXPECT_DOUBLE_EQ(verify::dual_bound(program, optimum, Values{3}), 10);
  EXPECT_DOUBLE_EQ(verify::dual_bound(program, optimum, Values{1}), 6);
  EXPECT_DOUBLE_EQ(verify::dual_bound(program, optimum, Values{-1}), 0);
  EXPECT_EQ(verify::dual_bound(program, optimum, Values{3.1}), -infinity);
}

TEST(Verify, AcceptsOnlyATrueContradiction) {
  EXPECT_TRUE(verify::proves_infeasible(two_plants(6, 1), Values{1}));
  EXPECT_FALSE(verify::proves_infeasible(two_plants(6, 2), Values{1}));
  EXPECT_FALSE(verify::proves_infeasible(two_plants(6), Values{1}));
}

}  // namespace
}  // namespace gridwright::test
