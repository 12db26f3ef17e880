#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace date {
class time_zone;
}

namespace gridwright {

/// Seconds since 1970-01-01 00:00 UTC.
using Instant = std::int64_t;
/// Seconds since 1970-01-01 00:00 on a wall clock, in no particular zone.
using WallTime = std::int64_t;

inline constexpr std::int64_t seconds_an_hour = 3600;
inline constexpr std::int64_t seconds_a_day = 86400;
inline constexpr std::int64_t seconds_a_year = 365 * seconds_a_day;
inline constexpr std::int64_t seconds_a_leap_year = 366 * seconds_a_day;

struct Date {
  int year = 1970;
  int month = 1;
  int day = 1;

  [[nodiscard]] bool exists() const;
  [[nodiscard]] WallTime midnight() const;
  /// The first day of the following month.
  [[nodiscard]] Date next_month() const { return {year + month / 12, month % 12 + 1, 1}; }
};

Date date_of(WallTime time);
std::int64_t second_of_day(WallTime time);
/// Monday is 0.
int weekday_of(WallTime time);
/// 1 January is 1.
int day_of_year(WallTime time);

/// A date and time as written, with its offset from UTC in seconds if it states one.
struct Stamp {
  WallTime wall = 0;
  std::optional<int> offset;
};

/// Reads "2024-03-31", "2024-03-31 02:00" or "2024-03-31T02:00:00+01:00".
std::optional<Stamp> parse_iso(std::string_view text);

/// A time zone, and the holidays of its place. It remembers the last rule that it looked up, so give each thread its
/// own copy.
class Zone {
 public:
  /// The instants at which a wall clock shows a time: none in the skipped spring hour, two in the repeated autumn hour.
  struct Readings {
    int count = 1;
    Instant first = 0;  ///< If `count` is 0, the instant that the offset before the change would give.
    Instant second = 0;
  };

  Zone() = default;
  /// An IANA name such as "Europe/Berlin", or a fixed offset such as "UTC+1". Throws InputError.
  explicit Zone(std::string_view name);
  static Zone fixed(int offset);
  static Zone fixed_hours(double offset);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] int offset(Instant instant) const;
  /// The offset without summer time.
  [[nodiscard]] int winter_offset() const;
  [[nodiscard]] WallTime wall(Instant instant) const { return instant + offset(instant); }
  [[nodiscard]] Readings readings(WallTime wall) const;
  /// Each is the midnight with which a holiday begins.
  void set_holidays(std::set<WallTime> days) {
    holidays_ = std::make_shared<const std::set<WallTime>>(std::move(days));
  }
  /// As `weekday_of`, but a holiday is a Sunday.
  [[nodiscard]] int day_type(WallTime wall) const {
    return holidays_ && holidays_->contains(wall - second_of_day(wall)) ? 6 : weekday_of(wall);
  }
  /// The same local date and time, some years later. 29 February becomes 1 March in a year without it.
  [[nodiscard]] Instant years_after(Instant instant, int years) const;
  /// "2024-03-31T03:00:00+02:00"
  [[nodiscard]] std::string iso(Instant instant) const;
  /// "2024-03-31 03:00"
  [[nodiscard]] std::string display(Instant instant) const;

 private:
  std::string name_ = "UTC";
  const date::time_zone* rules_ = nullptr;
  std::shared_ptr<const std::set<WallTime>> holidays_;
  mutable int offset_ = 0;
  mutable Instant offset_begin_ = 0;
  mutable Instant offset_end_ = 0;
};

/// "2024-03-31 03:00"
std::string display_wall(WallTime time);

}  // namespace gridwright
