#include "readers/time/moment.hpp"

#include <algorithm>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/time/calendar_words.hpp"

namespace gridwright {
namespace {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::optional<Moment> moment() {
    Moment first;
    if (!point(first, false)) return std::nullopt;
    if (rest_.empty()) return first;
    Moment second;
    if (!dash() || !point(second, false) || !rest_.empty()) return std::nullopt;
    first.is_interval = true;
    first.end_seconds = second.seconds;
    return first;
  }

  /// Reads a range of hours such as "02 - 03".
  std::optional<Moment> hour_range() {
    const Number from = number();
    const Number to = dash() ? number() : Number{};
    if (!rest_.empty() || from.digits == 0 || from.digits > 2 || to.digits == 0 || from.value > 23 || to.value > 24 ||
        to.value % 24 != (from.value + 1) % 24)
      return std::nullopt;
    return Moment{.seconds = from.value * 3600, .is_interval = true, .end_seconds = to.value * 3600};
  }

 private:
  struct Number {
    int value = 0;
    int digits = 0;
  };

  bool take(std::string_view front) {
    if (rest_.empty() || rest_.front() != front.front() || (front.size() > 1 && !rest_.starts_with(front)))
      return false;
    rest_.remove_prefix(front.size());
    return true;
  }

  void spaces() {
    while (take(" ") || take("\u00A0") || take("\u202F")) {
    }
  }

  bool dash() {
    spaces();
    const bool found = take("-") || take("–") || take("—") || take("/") || take("to") || take("bis");
    spaces();
    return found;
  }

  Number number(int most_digits = 9) {
    Number result;
    for (; result.digits < most_digits && !rest_.empty() && is_digit(rest_.front()); ++result.digits) {
      result.value = 10 * result.value + (rest_.front() - '0');
      rest_.remove_prefix(1);
    }
    return result;
  }

  /// Reads a word, which may contain the two-byte accented letters of the Latin alphabets.
  std::string_view word() {
    std::size_t length = 0;
    while (length < rest_.size()) {
      const bool is_accented = rest_[length] == '\xC3' || rest_[length] == '\xC4' || rest_[length] == '\xC5';
      if (!is_accented && !is_letter(rest_[length])) break;
      length = std::min(length + (is_accented ? 2 : 1), rest_.size());
    }
    const std::string_view found = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return found;
  }

  void skip_any(std::string_view marks) {
    while (!rest_.empty() && marks.find(rest_.front()) != std::string_view::npos) rest_.remove_prefix(1);
  }

  /// Runs a reader, and leaves the text as it was if that fails.
  template <class Read>
  bool attempt(Read read) {
    const std::string_view before = rest_;
    if (read()) return true;
    rest_ = before;
    return false;
  }

  bool point(Moment& moment, bool compact) {
    const bool dated = attempt([&] { return date(moment, compact); });
    const bool timed = attempt([&] {
      if (dated) {
        skip_any(",T_:");
        spaces();
      }
      return time(moment, dated, compact);
    });
    return dated || timed;
  }

  static int full_year(const Number& year) {
    return year.digits == 4 ? year.value : year.value + (year.value < 70 ? 2000 : 1900);
  }

  static bool settle(Moment& moment, const Number& year, int month, int day, bool either_order = false) {
    const Date date{full_year(year), month, day};
    if ((year.digits != 2 && year.digits != 4) ||
        !(date.exists() || (either_order && Date{date.year, day, month}.exists())))
      return false;
    moment.date = date;
    moment.either_order = either_order;
    return true;
  }

  bool date(Moment& moment, bool& compact) {
    if (const std::string_view name = word(); !name.empty()) {
      take("-feira");
      skip_any(".,");
      spaces();
      // "mar" is a month and a weekday, so what follows decides.
      if (!rest_.empty() && is_weekday(name) && weekdays_++ < 2 && attempt([&] { return date(moment, compact); }))
        return true;
      const Number day = number(2);
      skip_any("., ");
      return day.digits > 0 && settle(moment, number(4), month_named(name), day.value);
    }
    const Number first = number(8);
    if (first.digits == 8) {
      compact = true;
      return !rest_.empty() && contains("T: _", rest_.substr(0, 1)) &&
             settle(moment, {first.value / 10000, 4}, first.value / 100 % 100, first.value % 100);
    }
    if (first.digits == 0 || rest_.empty() || !contains("-/. ", rest_.substr(0, 1))) return false;
    const std::string_view mark = rest_.substr(0, 1);
    rest_.remove_prefix(1);
    if (mark == ".") spaces();
    if (const std::string_view name = word(); !name.empty()) {
      skip_any(".,-/ ");
      const Number last = number(4);
      return first.digits == 4 ? settle(moment, first, month_named(name), last.value)
                               : settle(moment, last, month_named(name), first.value);
    }
    const Number second = number(2);
    if (mark == " " || second.digits == 0 || !take(mark)) return false;
    if (mark == ".") spaces();
    if (first.digits == 4) return settle(moment, first, second.value, number(2).value);
    return first.digits <= 2 && settle(moment, number(4), second.value, first.value, mark != ".");
  }

  bool time(Moment& moment, bool dated, bool compact) {
    const Number hour = number(2);
    if (hour.value == 2 && !take("A")) take("B");  // the two autumn hours, which also come in order
    const bool marked = take(":") || (dated && (take(".") || take("h")));
    const Number minute = marked || compact ? number(2) : Number{};
    const Number second = take(":") || (dated && take(".")) || compact ? number(2) : Number{};
    if (second.digits > 0 && take(".")) skip_any("0123456789");
    int hours = hour.value;
    const bool has_half = attempt([&] {
      spaces();
      const std::string half = lower(word());
      if (half != "am" && half != "pm" && half != "uhr") return false;
      if (half != "uhr") hours = hours % 12 + (half == "pm" ? 12 : 0);
      return true;
    });
    const int seconds = (hours * 60 + minute.value) * 60 + second.value;
    if (hour.digits == 0 || (minute.digits != 2 && (marked || !(has_half || dated))) || minute.value > 59 ||
        second.value > 59 || seconds > seconds_a_day)
      return false;
    moment.seconds = seconds;
    attempt([&] { return zone(moment, dated); });
    return true;
  }

  bool zone(Moment& moment, bool dated) {
    spaces();
    const bool bracketed = take("(");
    const std::string name = lower(word());
    static constexpr std::array<std::pair<std::string_view, int>, 20> known{
        {{"z", 0},    {"utc", 0},  {"gmt", 0},  {"wet", 0},  {"west", 1}, {"bst", 1},  {"cet", 1},
         {"mez", 1},  {"cest", 2}, {"mesz", 2}, {"eet", 2},  {"eest", 3}, {"est", -5}, {"edt", -4},
         {"cdt", -5}, {"mst", -7}, {"mdt", -6}, {"pst", -8}, {"pdt", -7}, {"cst", -6}}};
    const auto* found =
        std::find_if(known.begin(), known.end(), [&](const auto& entry) { return entry.first == name; });
    if (!name.empty() && found == known.end() && name != "a" && name != "b") return false;
    std::optional<int> offset = found == known.end() ? std::nullopt : std::optional(found->second * 3600);
    attempt([&] {
      const bool behind = take("-");
      if (!behind && !take("+")) return false;
      const Number hours = number(2);
      take(":");
      const Number minutes = number(2);
      // "10:00-10:15" is an interval, but "10:00-05:00" has an offset.
      const int span = (hours.value * 60 + minutes.value) * 60 - moment.seconds.value_or(0);
      const bool is_interval =
          behind && name.empty() && (!dated || (!is_iso_ && (span + seconds_a_day) % seconds_a_day <= seconds_an_hour));
      if (hours.digits == 0 || hours.value > 14 || is_interval ||
          (!rest_.empty() && contains(":.-/0123456789", rest_.substr(0, 1)) && !rest_.starts_with("/2")))
        return false;
      offset = (behind ? -60 : 60) * (hours.value * 60 + minutes.value);
      return true;
    });
    if ((bracketed && !take(")")) || (name.empty() && !offset)) return false;
    if (take("[")) rest_.remove_prefix(std::min(rest_.find(']'), rest_.size() - 1) + 1);
    moment.offset = offset;
    return true;
  }

  std::string_view rest_;
  bool is_iso_ = rest_.size() > 4 && rest_[4] == '-';
  int weekdays_ = 0;
};

/// The fast path for the most common stamps: 2024-03-31 14:00, with a space or a T, and with or without seconds.
std::optional<Moment> plain_iso_moment(std::string_view text) {
  if ((text.size() != 16 && (text.size() != 19 || text[16] != ':')) || text[4] != '-' || text[7] != '-' ||
      (text[10] != ' ' && text[10] != 'T') || text[13] != ':')
    return std::nullopt;
  bool has_digits = true;
  const auto two_digits = [&](std::size_t at) {
    has_digits = has_digits && is_digit(text[at]) && is_digit(text[at + 1]);
    return 10 * (text[at] - '0') + (text[at + 1] - '0');
  };
  const Date date{100 * two_digits(0) + two_digits(2), two_digits(5), two_digits(8)};
  const int hour = two_digits(11);
  const int minute = two_digits(14);
  const int second = text.size() == 19 ? two_digits(17) : 0;
  if (!has_digits || hour > 23 || minute > 59 || second > 59 || !date.exists()) return std::nullopt;
  return Moment{.date = date, .seconds = (hour * 60 + minute) * 60 + second};
}

}  // namespace

std::optional<Date> Moment::date_in(DateOrder order) const {
  if (!date || !either_order) return date;
  const Date meant = order == DateOrder::month_first ? Date{date->year, date->day, date->month} : *date;
  return meant.exists() ? std::optional(meant) : std::nullopt;
}

std::optional<Moment> parse_moment(std::string_view text) {
  if (std::optional<Moment> plain = plain_iso_moment(text)) return plain;
  if (text.size() < 3 || text.size() > 100) return std::nullopt;
  if (std::none_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  if (std::optional<Moment> moment = Scanner(text).moment()) return moment;
  return Scanner(text).hour_range();
}

std::optional<Moment> parse_compact_moment(std::string_view text) {
  if (text.size() < 8 || text.size() > 14 || text.size() % 2 != 0 || !std::all_of(text.begin(), text.end(), is_digit))
    return std::nullopt;
  if (!text.starts_with("19") && !text.starts_with("20")) return std::nullopt;
  std::optional<Moment> moment =
      Scanner(std::string(text.substr(0, 8)) + "T" + (text.size() == 8 ? "00" : std::string(text.substr(8)))).moment();
  if (moment && text.size() == 8) moment->seconds.reset();
  return moment;
}

bool is_unix_time(std::string_view text) {
  const double number = parse_number(text).value_or(0);
  return number == std::round(number) && ((number >= 1e8 && number < 5e9) || (number >= 1e11 && number < 5e12));
}

WallTime from_serial(double days, bool counts_from_1904) {
  const double seconds = (days + (counts_from_1904 ? 1462 : 0)) * seconds_a_day;
  const double whole_minute = 60 * std::round(seconds / 60);
  return Date{1899, 12, 30}.midnight() + std::llround(std::abs(seconds - whole_minute) < 5 ? whole_minute : seconds);
}

}  // namespace gridwright
