#include "model/blocks/billing_period.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace gridwright {
namespace {

std::string with_suffix(const std::string& figure, const std::string& suffix) {
  return suffix.empty() ? figure : figure + "_" + suffix;
}

/// "2026" for a calendar year, and otherwise when it starts.
std::string year_name(WallTime start) {
  const std::string text = replace_all(display_wall(start), " ", "T");
  return second_of_day(start) != 0 ? text : text.substr(0, day_of_year(start) == 1 ? 4 : 10);
}

void add_years(const TimeAxis& axis, int first, const Period& period, std::vector<BillingPeriod>& years) {
  const Zone zone = axis.zone();
  const int end = first + period.steps;
  const bool is_cut = period.steps * axis.step_seconds() > seconds_a_leap_year;
  for (int count = 1, from = first; from < end; ++count) {
    // A step belongs to the year that holds its middle.
    const std::int64_t to_anniversary = zone.years_after(axis.at(first), count) - axis.at(first);
    const std::int64_t next = first + (to_anniversary + axis.step_seconds() / 2) / axis.step_seconds();
    const int to = is_cut ? static_cast<int>(std::min<std::int64_t>(next, end)) : end;
    if (to == from) continue;
    const std::int64_t seconds = (to - from) * axis.step_seconds();
    const bool is_about_a_year =
        seconds > seconds_a_year - seconds_a_day && seconds < seconds_a_leap_year + seconds_a_day;
    const bool is_whole = is_cut && is_about_a_year && (to == next || seconds >= seconds_a_year);
    years.push_back({year_name(zone.wall(axis.at(from))),
                     {{from, to, period.weight * axis.step_hours(), ""}},
                     period.weight * (is_whole ? 1 : share_of_year(seconds))});
    from = to;
  }
}

}  // namespace

double BillingPeriod::hours(int from_step) const {
  double sum = 0;
  for (const Part& part : parts)
    sum += part.weighted_step_hours * std::max(0, part.end_step - std::max(part.first_step, from_step));
  return sum;
}

std::string BillingPeriod::qualify(const std::string& figure) const { return with_suffix(figure, name); }

std::string BillingPeriod::state_key(const std::string& figure, int step) const {
  for (const Part& part : parts) {
    if (step >= part.first_step && step < part.end_step) return with_suffix(figure, part.name);
  }
  return qualify(figure);
}

std::vector<int> BillingPeriod::starts() const {
  std::vector<int> steps;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (index == 0 || parts[index].first_step != parts[index - 1].end_step) steps.push_back(parts[index].first_step);
  }
  return steps;
}

std::vector<BillingPeriod> billing_years(const TimeAxis& axis) {
  std::vector<BillingPeriod> years;
  BillingPeriod shared{"shorter-periods"};
  int first = 0;
  for (const Period& period : axis.periods()) {
    if (period.steps * axis.step_seconds() >= seconds_a_year) {
      add_years(axis, first, period, years);
    } else {
      shared.parts.push_back({first, first + period.steps, period.weight * axis.step_hours(), ""});
    }
    first += period.steps;
  }
  if (!shared.parts.empty()) {
    shared.share = years.empty() ? axis.year_share() : shared.hours() * seconds_an_hour / seconds_a_year;
    years.push_back(std::move(shared));
  }
  if (years.size() == 1) years.front().name.clear();
  return years;
}

bool lasts_whole_years(const TimeAxis& axis) {
  const std::int64_t seconds = axis.steps() * axis.step_seconds();
  const auto count = static_cast<int>(std::lround(static_cast<double>(seconds) / seconds_a_day / 365.25));
  const std::int64_t by_calendar = axis.zone().years_after(axis.at(0), count) - axis.at(0);
  return count > 0 && seconds > std::min(by_calendar, count * seconds_a_year) - axis.step_seconds() &&
         seconds < std::max(by_calendar, count * seconds_a_year + seconds_a_day) + axis.step_seconds();
}

}  // namespace gridwright
