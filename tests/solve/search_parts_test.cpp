#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "solve/mip/branching/exclusion_rules.hpp"
#include "solve/mip/branching/integer_rules.hpp"
#include "solve/mip/incumbent.hpp"
#include "solve/mip/totals.hpp"
#include "solve/mip/tree.hpp"

namespace gridwright::mip {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using Point = std::vector<double>;

/// Linking integers with x0 + x1 + x2 = x3, of which x1 is the dearest.
Program three_parts_and_a_total() {
  Program program;
  for (const double cost : {1, 5, 1})
    program.add_column({.cost = cost, .tag = {program.add_family({"part", "count"})}, .integer = true});
  const Tag total{program.add_family({.owner = "all", .name = "total", .is_total = true})};
  program.add_column({.tag = total, .integer = true});
  program.add_row({0, 0, total}, {{0, 1}, {1, 1}, {2, 1}, {3, -1}});
  return program;
}

/// Each child's bound changes, as "x0:1..2 x1:0..0".
std::vector<std::string> spelled(const Children& children) {
  std::vector<std::string> texts;
  for (const BoundChanges& child : children) {
    std::string& text = texts.emplace_back();
    for (const auto& [column, lower, upper] : child)
      text += fmt::format("{}x{}:{:g}..{:g}", text.empty() ? "" : " ", column, lower, upper);
  }
  return texts;
}

TEST(Tree, TakesTheLowestBoundFirstAndThenTheFirstChild) {
  const Program program = three_parts_and_a_total();
  Tree tree(program);
  Node root = tree.take_next();
  root.raise_bound(10);
  tree.branch(root, {{{0, 0, 0}}, {{0, 1, 9}}});

  Node first = tree.take_next();
  EXPECT_EQ(first.program().columns[0].upper, 0);
  first.raise_bound(12);
  tree.branch(first, Children(1, {{1, 2, 2}}));

  Node second = tree.take_next();
  EXPECT_EQ(second.program().columns[0].lower, 1);
  second.raise_bound(11);
  tree.close(second);
  EXPECT_EQ(tree.bound(), 11);

  EXPECT_THAT(spelled({tree.take_next().changes()}), ElementsAre("x0:0..0 x1:2..2"));
  EXPECT_FALSE(tree.has_open_nodes());
}

TEST(Node, FixesThePartsOfATotalThatIsUsedUp) {
  const Program program = three_parts_and_a_total();
  const Node node(program, {{3, 0, 2}, {0, 2, infinity}}, 0);
  EXPECT_EQ(node.program().columns[1].upper, 0);
  EXPECT_FALSE(node.has_crossed_bounds());
  EXPECT_TRUE(Node(program, {{0, 0, 1}, {0, 2, infinity}}, 0).has_crossed_bounds());
}

TEST(Incumbent, KeepsTheCheapestSolutionAndIsOptimalOnlyWithinTheGap) {
  const auto result = [](double bound) {
    Incumbent incumbent;
    for (const double cost : {120, 100, 110}) incumbent.offer({.status = Status::optimal, .objective = cost});
    return incumbent.release(0.01, bound);
  };
  EXPECT_EQ(result(99.5).objective, 100);
  EXPECT_EQ(result(99.5).status, Status::optimal);
  EXPECT_EQ(result(98).status, Status::feasible);
  EXPECT_EQ(Incumbent().release(0.01, 98).status, Status::stopped);
  EXPECT_EQ(Incumbent().release(0.01, infinity).status, Status::infeasible);
}

TEST(Branching, AFractionalTotalComesBeforeTheCostliestPart) {
  const Program program = three_parts_and_a_total();
  const Node root(program, {}, 0);
  EXPECT_THAT(spelled(FractionBranching().split(root, Point{0.5, 0.4, 0, 0.9})),
              ElementsAre("x3:1..inf", "x3:-inf..0"));
  EXPECT_THAT(spelled(FractionBranching().split(root, Point{0.5, 0.2, 0.3, 1})),
              ElementsAre("x1:-inf..0", "x1:1..inf"));
  EXPECT_THAT(FractionBranching().split(root, Point{1, 0, 0, 1}), IsEmpty());
}

TEST(Branching, AWholeTotalIsFixedAndThenItsOneUnitIsPlaced) {
  const Program program = three_parts_and_a_total();
  const Node root(program, {}, 0);
  const Point values{0.5, 0.2, 0.3, 1};
  EXPECT_THAT(TotalsBranching().split(root, Point{0.5, 0.4, 0, 0.9}), IsEmpty());
  EXPECT_THAT(spelled(TotalsBranching().split(root, values)), ElementsAre("x3:1..1", "x3:-inf..0", "x3:2..inf"));
  EXPECT_THAT(SingleUnitBranching().split(root, values), IsEmpty());

  const Node fixed(program, {{3, 1, 1}}, 0);
  EXPECT_THAT(TotalsBranching().split(fixed, values), IsEmpty());
  EXPECT_THAT(spelled(SingleUnitBranching().split(fixed, values)), ElementsAre("x0:1..1", "x2:1..1", "x1:1..1"));
}

TEST(Branching, AnExclusionIsDecidedAfterTheSizeThatBoundsItHasARange) {
  // The flows x0 and x1 exclude each other, and are at most the size x2.
  Program program;
  for (const char* name : {"in", "out"}) program.add_column({.tag = {program.add_family({"store", name, 1}), 0}});
  program.add_column({.cost = 1, .tag = {program.add_family({"store", "size"})}});
  for (const int flow : {0, 1}) program.add_row({-infinity, 0, {flow, 0}}, {{flow, 1}, {2, -1}});
  program.exclusions.push_back({0, 1});
  const Point values{3, 2, 3};

  const Node root(program, {}, 0);
  EXPECT_THAT(FixedChargeBranching().split(root, values), IsEmpty());
  EXPECT_THAT(spelled(RangeBranching().split(root, values)), ElementsAre("x2:0..15", "x2:15..inf"));  // 4 x 3 + 3

  const Node ranged(program, {{2, 0, 15}}, 0);
  EXPECT_THAT(RangeBranching().split(ranged, values), IsEmpty());
  EXPECT_THAT(spelled(ExclusionBranching().split(ranged, values)), ElementsAre("x1:0..0", "x0:0..0"));
  EXPECT_THAT(ExclusionBranching().split(ranged, Point{3, 0, 3}), IsEmpty());
}

TEST(Totals, ThePartsAreRoundedByLargestRemainder) {
  const Program program = three_parts_and_a_total();
  const auto rounded = [&](bool upwards) {
    Point values{1.4, 0.45, 0.35, 2.2};
    round_within_totals(program, values, upwards);
    return values;
  };
  EXPECT_THAT(rounded(false), ElementsAre(1, 1, 0, 2));
  EXPECT_THAT(rounded(true), ElementsAre(2, 1, 0, 3));
}

}  // namespace
}  // namespace gridwright::mip
