#include "solve/ties/ties.hpp"

#include <string>
#include <utility>
#include <vector>

#include "support/helpers.hpp"

namespace gridwright::test {
namespace {

/// In each step, two free columns add up to 1. The first has the step's tie-break weight.
Program pairs_of_columns(const std::vector<double>& weights) {
  Program program;
  program.steps = static_cast<int>(weights.size());
  const int balance = program.add_family({"bus", "balance"});
  for (int step = 0; step < program.steps; ++step) {
    const std::string name = std::to_string(step);
    const int first = program.add_column({.tag = {program.add_family({"first", name, weights[step]}), step}});
    const int second = program.add_column({.tag = {program.add_family({"second", "other" + name}), step}});
    program.add_row({1, 1, {balance, step}}, {{first, 1}, {second, 1}});
  }
  return program;
}

std::vector<double> after_breaking_ties(const Program& program, std::vector<double> values) {
  Solution solution{Status::optimal, std::move(values), std::vector<double>(program.rows.size()), 0, 0};
  break_ties(program, solution, Control({}));
  return solution.values;
}

// Step 0 improves only if step 1, which is indifferent, makes up for it in the sum. Step 2 cannot change the sum.
TEST(Ties, MoveOnlyTheStepsThatCanChangeALinkingRow) {
  Program program = pairs_of_columns({1, 0, 0});
  program.add_row({2, 2, {program.add_family({"limits", "sum"})}}, {{0, 1}, {2, 1}, {4, 1}, {5, 1}});
  EXPECT_THAT(after_breaking_ties(program, {0.5, 0.5, 0.5, 0.5, 0.3, 0.7}), near({0, 1, 1, 0, 0.3, 0.7}));
}

// Step 1 adds to one sum what it takes from the other.
TEST(Ties, SeeAStepWhoseChangesToTwoLinkingRowsCancel) {
  Program program = pairs_of_columns({1, 0});
  program.add_row({1, 1, {program.add_family({"limits", "one"})}}, {{0, 1}, {2, 1}});
  program.add_row({1, 1, {program.add_family({"limits", "other"})}}, {{1, 1}, {3, 1}});
  EXPECT_THAT(after_breaking_ties(program, {0.5, 0.5, 0.5, 0.5}), near({0, 1, 1, 0}));
}

}  // namespace
}  // namespace gridwright::test
