#include "finance/annuity.hpp"

#include <algorithm>
#include <cmath>

namespace gridwright {

double capital_recovery_factor(double rate, double years) {
  return rate == 0 ? 1 / years : rate / -std::expm1(-years * std::log1p(rate));
}

double year_weight(int year, double years, double rate) {
  const double part = years - (year - 1);
  return part >= 1 ? 1 : (1 + rate) / capital_recovery_factor(rate, part);
}

std::vector<Payment> payments(const Outlay& outlay, const Economics& economics, double years) {
  std::vector<Payment> all;
  const double first = outlay.age ? std::max(0.0, outlay.life - *outlay.age) : 0;
  for (int count = 0; first + count * outlay.life < years * (1 - 1e-12); ++count) {
    const double time = first + count * outlay.life;
    all.push_back({count == 0 && !outlay.age ? Payment::Purpose::investment : Payment::Purpose::replacement, time,
                   outlay.price * outlay.learning.factor(economics.start_year + time)});
  }
  if (all.empty() || !economics.salvage) return all;
  const double left = 1 - (years - all.back().time) / outlay.life;
  if (left > 1e-12) all.push_back({Payment::Purpose::salvage, years, -left * all.back().amount});
  return all;
}

double stage_weight(const Stage& stage, const Economics& economics) {
  const double rate = economics.discount_rate;
  return std::pow(1 + rate, economics.start_year - stage.year) / capital_recovery_factor(rate, stage.years());
}

Escalation levelise(const Trend& trend, const Economics& economics) {
  const double rate = economics.discount_rate;
  const double first = economics.stage ? economics.stage->year : economics.start_year;
  const double years = economics.stage ? economics.stage->years() : economics.project_years.value_or(1);
  double present = 0;
  for (int year = 1; year - 1 < years; ++year) {
    present += year_weight(year, years, rate) * trend.ratio(first + year - 1, economics.start_year) *
               std::pow(1 + rate, -year);
  }
  return {trend, present * capital_recovery_factor(rate, years)};
}

}  // namespace gridwright
