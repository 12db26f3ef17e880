#include "model/blocks/billing_period.hpp"

#include <fmt/core.h>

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

std::string month_name(const Date& day) { return fmt::format("{:04}-{:02}", day.year, day.month); }
std::string day_name(const Date& day) { return fmt::format("{}-{:02}", month_name(day), day.day); }

BillingPeriod period_of(const std::string& name, int first, int end, double weighted_step_hours) {
  return {name, {{first, end, weighted_step_hours, name}}};
}

std::vector<Month> joined_months(const TimeAxis& axis, int span) {
  const std::vector<Month> months = axis.months();
  std::vector<Month> joined;
  for (const Month& month : months) {
    Date first = month.first_day;
    first.month -= (first.month - 1) % span;
    if (joined.empty() || joined.back().first_day.midnight() != first.midnight())
      joined.push_back({first, month.first_step, month.end_step, first.month == month.first_day.month});
    joined.back().end_step = month.end_step;
    joined.back().whole = joined.back().whole && month.whole;
  }
  const int last = months.back().first_day.month;
  if (last % span != 0 && last != 12) joined.back().whole = false;
  return joined;
}

std::vector<BillingPeriod> periods_of(const std::vector<Month>& months, const TimeAxis& axis, StepsOfMonth steps) {
  std::vector<BillingPeriod> periods;
  for (const Month& month : months) {
    const Date& day = month.first_day;
    const int first = steps == StepsOfMonth::touching || periods.empty() ? month.first_step : periods.back().end_step();
    BillingPeriod& period = periods.emplace_back(period_of(month_name(day), first, month.end_step, axis.step_hours()));
    period.days = static_cast<double>(day.next_month().midnight() - day.midnight()) / seconds_a_day;
    period.is_whole = month.whole;
    if (!month.whole) period.share = period.hours() / 24 / period.days;
  }
  return periods;
}

}  // namespace

bool BillingPeriod::holds(int step) const {
  return std::any_of(parts.begin(), parts.end(),
                     [&](const Part& part) { return step >= part.first_step && step < part.end_step; });
}

double BillingPeriod::share_within(const BillingPeriod& other) const {
  double common = 0;
  double all = 0;
  for (const Part& part : parts) {
    all += part.end_step - part.first_step;
    for (const Part& each : other.parts)
      common += std::max(0, std::min(part.end_step, each.end_step) - std::max(part.first_step, each.first_step));
  }
  return all > 0 ? common / all : 0;
}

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

std::vector<BillingPeriod> billing_months(const TimeAxis& axis, int span, StepsOfMonth steps) {
  const std::vector<Month> months = joined_months(axis, span);
  std::vector<BillingPeriod> periods = periods_of(months, axis, steps);
  const bool wraps = months.size() > 1 && !months.front().whole && !months.back().whole &&
                     months.front().first_day.month == months.back().first_day.month && lasts_whole_years(axis);
  if (!wraps) return periods;
  periods.front().parts.push_back(periods.back().parts.front());
  periods.front().share = 1;
  periods.front().is_whole = true;
  periods.pop_back();
  return periods;
}

std::vector<BillingPeriod> calendar_months(const TimeAxis& axis) {
  if (axis.periods().size() > 1) return {};
  std::vector<BillingPeriod> months = periods_of(axis.months(), axis, StepsOfMonth::beginning);
  std::erase_if(months, [](const BillingPeriod& month) { return month.hours() == 0; });
  return months;
}

std::vector<BillingPeriod> calendar_days(const TimeAxis& axis) {
  const Zone zone = axis.zone();
  const Series starts = axis.period_starts();
  std::vector<BillingPeriod> days;
  WallTime today = 0;
  for (int step = 0; step < axis.steps(); ++step) {
    const WallTime wall = zone.wall(axis.at(step));
    const bool is_new = days.empty() || wall - second_of_day(wall) > today;
    if (is_new || starts[step] > 0) {
      today = wall - second_of_day(wall);
      days.push_back(period_of(is_new ? day_name(date_of(wall)) : replace_all(display_wall(wall), " ", "T"), step, step,
                               axis.step_hours() * axis.weights()[step]));
    }
    ++days.back().parts.front().end_step;
  }
  return days;
}

std::vector<BillingPeriod> months_before(const TimeAxis& axis, int span, int count) {
  Date day = date_of(axis.zone().wall(axis.at(0)));
  std::vector<BillingPeriod> periods;
  day.month -= (day.month - 1) % span;
  while (std::ssize(periods) < count) {
    day = day.month == 1 ? Date{day.year - 1, 12 - 11 % span} : Date{day.year, day.month - span};
    periods.insert(periods.begin(), period_of(month_name(day), 0, 0, axis.step_hours()));
  }
  return periods;
}

std::vector<BillingPeriod> days_before(const TimeAxis& axis) {
  const Date first = date_of(axis.zone().wall(axis.at(0)));
  std::vector<BillingPeriod> days;
  for (int day = 1; day < first.day; ++day)
    days.push_back(period_of(day_name({first.year, first.month, day}), 0, 0, axis.step_hours()));
  return days;
}

bool lasts_whole_years(const TimeAxis& axis) {
  const std::int64_t seconds = axis.steps() * axis.step_seconds();
  const auto count = static_cast<int>(std::lround(static_cast<double>(seconds) / seconds_a_day / 365.25));
  const std::int64_t by_calendar = axis.zone().years_after(axis.at(0), count) - axis.at(0);
  return count > 0 && seconds > std::min(by_calendar, count * seconds_a_year) - axis.step_seconds() &&
         seconds < std::max(by_calendar, count * seconds_a_year + seconds_a_day) + axis.step_seconds();
}

}  // namespace gridwright
