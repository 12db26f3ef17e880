#include "core/time/calendar.hpp"

#include <date/tz.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

date::year_month_day civil(const Date& day) { return date::year(day.year) / day.month / day.day; }

/// Removes `fewest` to two digits, or exactly four, from the front.
std::optional<int> take_digits(std::string_view& text, std::size_t fewest) {
  const std::size_t longest = std::max<std::size_t>(fewest, 2);
  std::size_t length = 0;
  int value = 0;
  for (; length < longest && length < text.size() && is_digit(text[length]); ++length) {
    value = value * 10 + (text[length] - '0');
  }
  text.remove_prefix(length);
  return length >= fewest ? std::optional(value) : std::nullopt;
}

bool take(std::string_view& text, char letter) {
  if (!text.starts_with(letter)) return false;
  text.remove_prefix(1);
  return true;
}

/// "+01:00", "-0530" or "+1".
std::optional<int> parse_offset(std::string_view text) {
  const bool behind = take(text, '-');
  if (!behind && !take(text, '+')) return std::nullopt;
  const std::optional<int> hours = take_digits(text, 1);
  take(text, ':');
  const std::optional<int> minutes = text.empty() ? 0 : take_digits(text, 2);
  if (!hours || !minutes || !text.empty() || *hours > 14 || *minutes > 59) return std::nullopt;
  return (behind ? -60 : 60) * (*hours * 60 + *minutes);
}

std::string offset_text(int offset) {
  return fmt::format("{}{:02}:{:02}", offset < 0 ? '-' : '+', std::abs(offset) / 3600, std::abs(offset) / 60 % 60);
}

}  // namespace

bool Date::exists() const {
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= 31 && civil(*this).ok();
}

WallTime Date::midnight() const { return date::sys_days(civil(*this)).time_since_epoch().count() * seconds_a_day; }

std::int64_t second_of_day(WallTime time) { return (time % seconds_a_day + seconds_a_day) % seconds_a_day; }

int weekday_of(WallTime time) { return static_cast<int>(((time - second_of_day(time)) / seconds_a_day % 7 + 10) % 7); }

int day_of_year(WallTime time) {
  return static_cast<int>((time - Date{date_of(time).year, 1, 1}.midnight()) / seconds_a_day) + 1;
}

Date date_of(WallTime time) {
  const date::year_month_day day{date::sys_days(date::days((time - second_of_day(time)) / seconds_a_day))};
  return {static_cast<int>(day.year()), static_cast<int>(static_cast<unsigned>(day.month())),
          static_cast<int>(static_cast<unsigned>(day.day()))};
}

std::optional<Stamp> parse_iso(std::string_view text) {
  const std::optional<int> year = take_digits(text, 4);
  const std::optional<int> month = take(text, '-') ? take_digits(text, 1) : std::nullopt;
  const std::optional<int> day = take(text, '-') ? take_digits(text, 1) : std::nullopt;
  if (!year || !month || !day || !Date{*year, *month, *day}.exists()) return std::nullopt;
  Stamp stamp{Date{*year, *month, *day}.midnight()};
  if (text.empty()) return stamp;
  if (!take(text, 'T') && !take(text, ' ')) return std::nullopt;
  const std::optional<int> hour = take_digits(text, 1);
  const std::optional<int> minute = take(text, ':') ? take_digits(text, 2) : std::nullopt;
  const std::optional<int> second = take(text, ':') ? take_digits(text, 2) : 0;
  if (!hour || !minute || !second || *hour > 23 || *minute > 59 || *second > 59) return std::nullopt;
  if (take(text, '.')) text.remove_prefix(std::min(text.find_first_not_of('0'), text.size()));
  stamp.wall += (*hour * 60 + *minute) * 60 + *second;
  text = trim(text);
  if (text.empty()) return stamp;
  stamp.offset = text == "Z" ? 0 : parse_offset(text);
  return stamp.offset ? std::optional(stamp) : std::nullopt;
}

Zone::Zone(std::string_view name) {
  if (lower(name) == "utc") return;
  if (const auto offset = parse_offset(lower(name).starts_with("utc") ? name.substr(3) : name)) {
    *this = fixed(*offset);
    return;
  }
  std::vector<std::string> names;
  std::string of_city;
  for (const date::time_zone& zone : date::get_tzdb().zones) {
    if (lower(zone.name()) == lower(name)) {
      name_ = zone.name();
      rules_ = &zone;
      return;
    }
    if (lower(zone.name()).ends_with("/" + lower(name))) of_city = zone.name();
    names.push_back(zone.name());
  }
  const std::string suggestion = suggest(of_city.empty() ? name : of_city, names);
  refuse({}, {"unknown-zone", quote(name) + " is not a time zone.",
              suggestion.starts_with("Did") ? suggestion : "Use an IANA name such as Europe/Berlin, or UTC+1."});
}

Zone Zone::fixed(int offset) {
  Zone zone;
  if (offset != 0) zone.name_ = "UTC" + offset_text(offset);
  zone.offset_ = offset;
  return zone;
}

Zone Zone::fixed_hours(double offset) {
  return fixed(static_cast<int>(std::lround(std::clamp(offset, -14.0, 14.0) * seconds_an_hour)));
}

int Zone::offset(Instant instant) const {
  if (rules_ != nullptr && (instant < offset_begin_ || instant >= offset_end_)) {
    // The system's tables list clock changes up to 2037. A later year uses the year 28 years earlier, which has the
    // same weekdays.
    constexpr Instant end_of_tables = 2'145'916'800;
    constexpr Instant cycle = (28 * 365 + 7) * seconds_a_day;
    const Instant shift = instant < end_of_tables ? 0 : ((instant - end_of_tables) / cycle + 1) * cycle;
    const date::sys_info rule = rules_->get_info(date::sys_seconds(std::chrono::seconds(instant - shift)));
    offset_ = static_cast<int>(rule.offset.count());
    offset_begin_ =
        std::max<Instant>(rule.begin.time_since_epoch().count(), shift > 0 ? end_of_tables - cycle : -cycle * 99) +
        shift;
    offset_end_ = std::min<Instant>(rule.end.time_since_epoch().count(), end_of_tables) + shift;
  }
  return offset_;
}

int Zone::winter_offset() const {
  return std::min(offset(Date{2025, 1, 1}.midnight()), offset(Date{2025, 7, 1}.midnight()));
}

Zone::Readings Zone::readings(WallTime wall) const {
  const Instant by_earlier_rule = wall - offset(wall - seconds_a_day);
  const Instant by_later_rule = wall - offset(wall + seconds_a_day);
  if (by_earlier_rule == by_later_rule) return {1, by_earlier_rule, by_earlier_rule};
  const bool earlier_fits = this->wall(by_earlier_rule) == wall;
  const bool later_fits = this->wall(by_later_rule) == wall;
  if (earlier_fits && later_fits) return {2, by_earlier_rule, by_later_rule};
  if (later_fits) return {1, by_later_rule, by_later_rule};
  return {earlier_fits ? 1 : 0, by_earlier_rule, by_earlier_rule};
}

Instant Zone::years_after(Instant instant, int years) const {
  const WallTime time = wall(instant);
  const Date day = date_of(time);
  const WallTime month_start = Date{day.year + years, day.month, 1}.midnight();
  return readings(month_start + (day.day - 1) * seconds_a_day + second_of_day(time)).first;
}

std::string Zone::iso(Instant instant) const {
  const WallTime time = wall(instant);
  std::string text = display_wall(time);
  text[10] = 'T';
  return fmt::format("{}:{:02}{}", text, second_of_day(time) % 60, offset_text(offset(instant)));
}

std::string Zone::display(Instant instant) const { return display_wall(wall(instant)); }

std::string display_wall(WallTime time) {
  const Date day = date_of(time);
  const std::int64_t minutes = second_of_day(time) / 60;
  return fmt::format("{:04}-{:02}-{:02} {:02}:{:02}", day.year, day.month, day.day, minutes / 60, minutes % 60);
}

}  // namespace gridwright
