#include "finance/annuity.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "finance/tax.hpp"

namespace gridwright {
namespace {

TEST(Annuity, MatchesThePublishedRecoveryFactor) {
  EXPECT_NEAR(capital_recovery_factor(0.04, 25), 0.064012, 1e-6);
  EXPECT_EQ(capital_recovery_factor(0, 20), 0.05);
}

TEST(Annuity, CountsReplacementsAndDiscountedSalvage) {
  // Bought in years 0, 8 and 16; half of the last one is left after 20 years.
  const double present = 1 + std::pow(1.1, -8) + std::pow(1.1, -16) - 0.5 * std::pow(1.1, -20);
  EXPECT_NEAR(capital_cost({1, 8}, {.discount_rate = 0.1, .project_years = 20}).investment, present * 0.11745962, 1e-8);
}

TEST(Annuity, BuysNothingInTheLastYear) {
  EXPECT_NEAR(capital_cost({1, 10}, {.discount_rate = 0.05, .project_years = 20}).investment,
              capital_recovery_factor(0.05, 10), 1e-12);
  EXPECT_NEAR(capital_cost({1, 15}, {.project_years = 20}).investment, 1.0 / 15, 1e-12);
}

}  // namespace
}  // namespace gridwright
