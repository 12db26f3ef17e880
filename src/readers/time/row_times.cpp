#include "readers/time/row_times.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"

namespace gridwright {
namespace {

using Kind = Table::Clock::Kind;

/// A typical year is placed in this year if it has a 29 February, and otherwise in the next.
constexpr int leap_year = 2024;

/// The zones that a piece of text can mean.
std::vector<Zone> zones_named(std::string_view text) {
  const std::string plain = lower(text);
  if (has_any_word(text, "cest mesz")) return {Zone("Europe/Berlin")};
  if (has_any_word(text, "eest")) return {Zone("Europe/Helsinki")};
  if (contains(plain, "wet/west")) return {Zone("Europe/Lisbon")};
  // Publishers write CET both for the clock with summer time and for the one without.
  if (has_any_word(text, "cet mez")) return {Zone("Europe/Berlin"), Zone::fixed(3600)};
  if (!has_any_word(text, "utc gmt")) return {};
  std::string_view after = trim(std::string_view(plain).substr(std::min(plain.find("utc"), plain.find("gmt")) + 3));
  after = after.substr(0, after.find_first_not_of("+-:0123456789"));
  const std::optional<Stamp> stamp = parse_iso(fmt::format("2000-01-01 00:00{}", after));
  return {Zone::fixed(stamp ? stamp->offset.value_or(0) : 0)};
}

class TimeReader {
 public:
  TimeReader(const Table& table, const ReadOptions& options) : table_(table), clock_(table.clock), options_(options) {}

  RowTimes read(bool typical) {
    moments_.reserve(table_.body.size());
    for (std::size_t row = 0; row < table_.body.size(); ++row) moments_.push_back(moment_of(row));
    if (clock_.hour >= 0) add_hours();
    const DateOrder order = date_order();
    times_.order = order;
    times_.typical = typical || clock_.date < 0 || mixes_years(order);
    if (times_.typical) put_into_one_year(order);
    times_.rows = walls(order);
    read_meaning();
    return std::move(times_);
  }

 private:
  [[noreturn]] void refuse_cell(std::size_t row, int column, std::string_view what) const {
    refuse(table_.place(row), {"bad-stamp", fmt::format("{} is not {}.", quote(table_.cell(row, column)), what),
                               "Write it like those around it, or remove the row."});
  }

  [[nodiscard]] double number(std::size_t row, int column, double lowest, double highest, std::string_view what) const {
    const std::optional<NumberCell> cell = parse_number_cell(table_.cell(row, column));
    const double value = cell ? cell->with_point.value_or(cell->with_comma.value_or(0)) : lowest - 1;
    if (value < lowest || value > highest) refuse_cell(row, column, what);
    return value;
  }

  [[nodiscard]] int whole(std::size_t row, int column, int highest, std::string_view what) const {
    const double value = number(row, column, 0, highest, what);
    if (value != std::round(value)) refuse_cell(row, column, what);
    return static_cast<int>(value);
  }

  static Moment at_wall(WallTime wall, std::optional<int> offset) {
    return {.date = date_of(wall), .seconds = static_cast<int>(second_of_day(wall)), .offset = offset};
  }

  [[nodiscard]] std::optional<Moment> date_of_row(std::size_t row) const {
    if (clock_.kind == Kind::moment) return parse_moment(table_.cell(row, clock_.date));
    if (clock_.kind == Kind::compact) return parse_compact_moment(table_.cell(row, clock_.date));
    if (clock_.kind == Kind::serial)
      return at_wall(from_serial(number(row, clock_.date, 1, 1e6, "a date"), table_.sheet.counts_from_1904),
                     std::nullopt);
    if (clock_.kind == Kind::unix_time) {
      const double count = number(row, clock_.date, 0, 1e13, "a Unix time");
      return at_wall(std::llround(count < 1e11 ? count : count / 1000), 0);
    }
    const int year = clock_.date < 0 ? leap_year : whole(row, clock_.date, 9999, "a year");
    if (clock_.month < 0) {
      const int days = whole(row, clock_.day, 366, "a day of the year") - 1;
      const Date date = date_of(Date{year, 1, 1}.midnight() + days * seconds_a_day);
      if (date.year != year) refuse_cell(row, clock_.day, "a day of that year");
      return Moment{.date = date};
    }
    const Date date{year, whole(row, clock_.month, 12, "a month"), whole(row, clock_.day, 31, "a day")};
    if (!date.exists()) refuse_cell(row, clock_.day, "a day of that month");
    return Moment{.date = date};
  }

  [[nodiscard]] Moment moment_of(std::size_t row) const {
    const bool repeats_date =
        row > 0 && clock_.kind == Kind::moment && table_.cell(row, clock_.date) == table_.cell(row - 1, clock_.date);
    std::optional<Moment> moment = repeats_date ? moments_.back() : date_of_row(row);
    if (!moment || !moment->date) refuse_cell(row, clock_.date, "a date");
    if (clock_.time < 0) return *moment;
    std::optional<Moment> time = parse_moment(table_.cell(row, clock_.time));
    if (!time || !time->seconds) refuse_cell(row, clock_.time, "a time of day");
    time->date = moment->date;
    time->either_order = moment->either_order;
    return *time;
  }

  /// Hours either count from 0 and mark the start of an interval, or count from 1 and number the periods of a day.
  void add_hours() {
    std::vector<int> hours;
    for (std::size_t row = 0; row < moments_.size(); ++row)
      hours.push_back(whole(row, clock_.hour, 100, "an hour or a period of a day"));
    const auto [lowest, highest] = std::minmax_element(hours.begin(), hours.end());
    times_.counts_periods = *lowest >= 1 && (*highest >= 24 || hours.front() == 1);
    const int length = *highest <= 25 ? 3600 : (*highest <= 50 ? 1800 : 900);
    for (std::size_t row = 0; row < moments_.size(); ++row) {
      const int minute = clock_.minute < 0 ? 0 : whole(row, clock_.minute, 60, "a minute");
      moments_[row].seconds = (hours[row] - (times_.counts_periods ? 1 : 0)) * length + 60 * minute;
    }
    if (clock_.minute < 0) times_.length = length;
    if (clock_.minute < 0 || !times_.counts_periods) times_.stamps = ReadOptions::Stamps::start;
  }

  /// The rows' wall-clock times with day and month in this order. Empty if one of the dates would not exist.
  [[nodiscard]] std::vector<RowTime> walls(DateOrder order) const {
    std::vector<RowTime> rows;
    rows.reserve(moments_.size());
    for (const Moment& moment : moments_) {
      const std::optional<Date> date = moment.date_in(order);
      if (!date) return {};
      const WallTime midnight = date->midnight();
      RowTime time{midnight + moment.seconds.value_or(0), moment.offset, midnight};
      // Some files write the midnight at the end of a day with that day's date.
      const bool closes_day = rows.size() > 1 && time.wall == time.midnight && rows.back().midnight == time.midnight &&
                              rows.back().wall >= time.midnight + 22 * seconds_an_hour &&
                              rows.back().wall > rows[rows.size() - 2].wall;
      if (closes_day) time.wall += seconds_a_day;
      rows.push_back(time);
    }
    return rows;
  }

  /// The order in which all dates exist, or else the one in which they follow each other day by day.
  [[nodiscard]] DateOrder date_order() const {
    const auto unclear = std::find_if(moments_.begin(), moments_.end(), [](const Moment& moment) {
      return moment.either_order && moment.date && moment.date->day != moment.date->month;
    });
    if (unclear == moments_.end()) return DateOrder::day_first;
    const auto first_fault = [&](DateOrder order) {
      return static_cast<std::size_t>(
          std::find_if(moments_.begin(), moments_.end(), [&](const Moment& moment) { return !moment.date_in(order); }) -
          moments_.begin());
    };
    const DateOrder longer = first_fault(DateOrder::day_first) >= first_fault(DateOrder::month_first)
                                 ? DateOrder::day_first
                                 : DateOrder::month_first;
    const DateOrder order = options_.date_order.value_or(longer);
    if (first_fault(order) < moments_.size())
      refuse_cell(first_fault(order), clock_.date,
                  order == DateOrder::day_first ? "a date with the day first" : "a date with the month first");
    const std::vector<RowTime> by_day = walls(DateOrder::day_first);
    const std::vector<RowTime> by_month = walls(DateOrder::month_first);
    if (options_.date_order || by_day.empty() || by_month.empty()) return order;
    // Several series may follow each other, so the order of the rows does not count.
    const auto is_continuous = [](const std::vector<RowTime>& rows) {
      std::set<WallTime> days;
      for (const RowTime& row : rows) days.insert(row.midnight);
      return *days.rbegin() - *days.begin() == (std::ssize(days) - 1) * seconds_a_day;
    };
    // One row each for 1 to 12 January looks the same as one row each for the first days of twelve months.
    const bool row_a_day = std::all_of(moments_.begin(), moments_.end(), [&](const Moment& moment) {
      return moment.seconds == moments_.front().seconds;
    });
    const auto are_firsts = [](const std::vector<RowTime>& rows) {
      return std::all_of(rows.begin(), rows.end(), [](const RowTime& row) { return date_of(row.midnight).day == 1; });
    };
    if (is_continuous(by_day) != is_continuous(by_month) &&
        !(row_a_day && (are_firsts(by_day) || are_firsts(by_month)))) {
      return is_continuous(by_day) ? DateOrder::day_first : DateOrder::month_first;
    }
    const auto row = static_cast<std::size_t>(unclear - moments_.begin());
    refuse(table_.place(row),
           {"ambiguous",
            fmt::format("The date {} could have the day or the month first.", quote(table_.cell(row, clock_.date))),
            "Set date_order (--date-order) to day-first or month-first."});
  }

  /// A typical year has each month once and in order, but its years jump.
  [[nodiscard]] bool mixes_years(DateOrder order) const {
    int jumps = 0;
    Date before = moments_.front().date_in(order).value_or(Date{});
    if (before.month != 1 || moments_.size() < 365) return false;
    for (const Moment& moment : moments_) {
      const Date date = moment.date_in(order).value_or(Date{});
      if (date.month < before.month) return jumps > 0 && &moment == &moments_.back();
      jumps += date.year != before.year ? 1 : 0;
      before = date;
    }
    return jumps > 0;
  }

  void put_into_one_year(DateOrder order) {
    const auto is_leap_day = [&](const Moment& moment) {
      const Date date = moment.date_in(order).value_or(Date{});
      return date.month == 2 && date.day == 29;
    };
    const bool starts_after_february = moments_.front().date_in(order).value_or(Date{}).month > 2;
    int year = leap_year + 1;
    if (std::any_of(moments_.begin(), moments_.end(), is_leap_day)) year = leap_year - (starts_after_february ? 1 : 0);
    int month = 1;
    for (Moment& moment : moments_) {
      const Date date = moment.date_in(order).value_or(Date{});
      year += date.month < std::exchange(month, date.month) ? 1 : 0;
      moment.date = Date{year, date.month, date.day};
      moment.either_order = false;
    }
  }

  void read_meaning() {
    const Moment& first = moments_.front();
    std::string header;
    for (const int column : {clock_.date, clock_.time, clock_.hour})
      header += column < 0 ? "" : table_.columns[column].name + " ";
    times_.lists_changes = contains(fold(header), "lastchanged") || contains(fold(header), "lastupdated");
    if (first.seconds && first.end_seconds)
      times_.length = (*first.end_seconds - *first.seconds + seconds_a_day - 1) % seconds_a_day + 1;
    const bool reaches_24 =
        !times_.counts_periods && std::any_of(moments_.begin(), moments_.end(),
                                              [](const Moment& moment) { return moment.seconds == seconds_a_day; });
    const bool says_start = first.is_interval || clock_.has_end_column ||
                            has_any_word(header, "start begin beginning von ab from anfang beginn");
    const bool says_end = reaches_24 || (!times_.stamps && is_end_header(header));
    if (says_start) times_.stamps = ReadOptions::Stamps::start;
    if (table_.sheet.is_stamped_at_end || (says_end && !says_start)) times_.stamps = ReadOptions::Stamps::end;
    read_zones(header);
  }

  void read_zones(const std::string& header) {
    if (table_.sheet.zone) {
      times_.zones = {*table_.sheet.zone};
      return;
    }
    times_.zones = zones_named(header);
    // "GMT+1" in a header is often just the winter offset of a clock that does change.
    if (times_.zones.size() == 1 && times_.zones.front().name().starts_with("UTC") &&
        times_.zones.front().offset(0) != 0)
      times_.zones.push_back(options_.zone);
    for (const int row : table_.margin) {
      // Only a line that is about the zone counts, not the time of the export.
      const std::string text = lower(table_.sheet.text(row));
      const std::size_t phrase =
          std::min({text.find(" in utc"), text.find("time zone"), text.find("timezone"), text.find("zeitzone")});
      if (times_.zones.empty() && phrase != std::string::npos) times_.zones = zones_named(text.substr(phrase, 30));
    }
  }

  const Table& table_;
  const Table::Clock& clock_;
  const ReadOptions& options_;
  std::vector<Moment> moments_;
  RowTimes times_;
};

}  // namespace

bool is_end_header(std::string_view name) {
  return has_any_word(name, "end ends ending ende endzeit bis until to fin hasta tot");
}

std::optional<std::int64_t> stated_length(const Table& table, const RowTimes& times, std::size_t row) {
  const Table::Clock& clock = table.clock;
  const std::optional<Moment> end = clock.end_date < 0 ? std::nullopt : parse_moment(table.cell(row, clock.end_date));
  const std::optional<Date> day = end ? end->date_in(times.order) : std::nullopt;
  if (!end || !day || times.typical) return std::nullopt;
  const RowTime& start = times.rows[row];
  if (!end->seconds) return day->midnight() - start.midnight;
  return day->midnight() + *end->seconds - end->offset.value_or(0) - (start.wall - start.offset.value_or(0));
}

bool is_near_clock_change(WallTime wall) {
  if (weekday_of(wall) != 6 || second_of_day(wall) > 4 * seconds_an_hour) return false;
  const int month = date_of(wall).month;
  return month == 3 || month == 4 || (month >= 9 && month <= 11);
}

RowTimes read_row_times(const Table& table, const ReadOptions& options, bool typical) {
  return TimeReader(table, options).read(typical);
}

}  // namespace gridwright
