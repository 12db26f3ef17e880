#include <algorithm>
#include <cmath>
#include <set>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/table/table.hpp"
#include "readers/time/moment.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {
namespace {

using Kind = Table::Clock::Kind;
using Content = Table::Content;

class ClockFinder {
 public:
  explicit ClockFinder(Table& table) : table_(table) {}

  Table::Clock find() {
    std::vector<int> dates;
    std::vector<int> times;
    for (int column = 0; column < std::ssize(table_.columns); ++column) {
      const Kind kind = kind_of(column);
      if (kind != Kind::none) dates.push_back(column);
      if (table_.columns[column].content == Content::time) times.push_back(column);
    }
    if (dates.empty()) {
      find_parts();
    } else {
      std::tie(clock_.date, clock_.end_date) = choose(dates);
      clock_.kind = kind_of(clock_.date);
      if (!has_time_of_day(clock_.date)) {
        if (!times.empty()) clock_.time = choose(times).first;
        if (times.empty() && dates_repeat()) find_hours();
      }
    }
    for (const int column : dates) table_.columns[column].tells_time = true;
    for (const int column : times) table_.columns[column].tells_time = true;
    for (const int column : {clock_.date, clock_.month, clock_.day, clock_.hour, clock_.minute}) {
      if (column >= 0) table_.columns[column].tells_time = true;
    }
    if (clock_.kind != Kind::none) mark_index();
    return clock_;
  }

 private:
  [[nodiscard]] std::size_t probed() const { return std::min<std::size_t>(table_.body.size(), 100); }
  [[nodiscard]] const std::string& name(int column) const { return table_.columns[column].name; }

  [[nodiscard]] double number(std::size_t row, int column) const {
    const std::optional<NumberCell> cell = parse_number_cell(table_.cell(row, column));
    return cell ? cell->with_point.value_or(cell->with_comma.value_or(0)) : std::nan("");
  }

  template <class Test>
  [[nodiscard]] bool all_rows(Test test) const {
    for (std::size_t row = 0; row < probed(); ++row) {
      if (!test(row)) return false;
    }
    return true;
  }

  /// A column of numbers holds stamps only if its header says so, or if it rises steadily in whole minutes.
  [[nodiscard]] Kind kind_of(int column) const {
    if (table_.columns[column].content == Content::date) return Kind::moment;
    if (table_.columns[column].content != Content::number) return Kind::none;
    const auto is_ordered = [&](double sign) {
      return all_rows([&](std::size_t row) {
        return row == 0 || sign * (number(row, column) - number(row - 1, column)) >= -1.0 / 24;
      });
    };
    // A serial date falls by up to an hour when the clocks go back.
    const bool is_named =
        table_.columns.size() > 1 && is_time_header(name(column)) && (is_ordered(1) || is_ordered(-1));
    const auto marches = [&](double unit_seconds) {
      const double first =
          std::abs(number(std::min<std::size_t>(1, probed() - 1), column) - number(0, column)) * unit_seconds;
      std::size_t alike = 0;
      for (std::size_t row = 1; row < probed(); ++row)
        alike += std::abs(std::abs(number(row, column) - number(row - 1, column)) * unit_seconds - first) < 10 ? 1 : 0;
      return probed() > 2 && 3 * alike > 2 * probed() - 3 && first > 50 && first <= seconds_a_day &&
             std::abs(std::remainder(first, 60)) < 10;
    };
    const bool is_first = column == 0 && table_.columns.size() > 1;
    if ((is_time_header(name(column)) || is_first) &&
        all_rows([&](std::size_t row) { return parse_compact_moment(table_.cell(row, column)).has_value(); }))
      return Kind::compact;
    if (all_rows([&](std::size_t row) { return is_unix_time(table_.cell(row, column)); }) &&
        (is_named || marches(number(0, column) < 1e11 ? 1 : 1e-3)))
      return Kind::unix_time;
    const bool has_fractions =
        !all_rows([&](std::size_t row) { return number(row, column) == std::round(number(row, column)); });
    const bool in_serial_range =
        all_rows([&](std::size_t row) { return number(row, column) > 20'000 && number(row, column) < 80'000; });
    return in_serial_range &&
                   (is_named || (is_first && (name(column).empty() || has_fractions) && marches(seconds_a_day)))
               ? Kind::serial
               : Kind::none;
  }

  [[nodiscard]] bool has_time_of_day(int column) const {
    if (kind_of(column) == Kind::unix_time) return true;
    const Kind kind = kind_of(column);
    return !all_rows([&](std::size_t row) {
      if (kind == Kind::serial) return number(row, column) == std::round(number(row, column));
      const auto moment = (kind == Kind::compact ? parse_compact_moment : parse_moment)(table_.cell(row, column));
      return !moment || moment->seconds.value_or(0) == 0;
    });
  }

  [[nodiscard]] bool dates_repeat() const {
    return probed() > 1 && !all_rows([&](std::size_t row) {
             return row == 0 || table_.cell(row, clock_.date) != table_.cell(row - 1, clock_.date);
           });
  }

  /// Chooses among time columns. It prefers one that changes, then a start to an end, then UTC to local time. Also
  /// returns the column of the interval's end, or -1.
  std::pair<int, int> choose(const std::vector<int>& candidates) {
    if (candidates.size() == 1) return {candidates.front(), -1};
    const auto follows_another = [&](int column) {
      return probed() > 1 && std::any_of(candidates.begin(), candidates.end(), [&](int other) {
               return other != column && table_.cell(0, column) != table_.cell(0, other) &&
                      table_.cell(0, column) == table_.cell(1, other) && !is_end_header(name(other));
             });
    };
    const auto rank = [&](int column) {
      const bool is_constant =
          all_rows([&](std::size_t row) { return table_.cell(row, column) == table_.cell(0, column); });
      return std::tuple(is_constant, is_end_header(name(column)) || follows_another(column), !has_time_of_day(column),
                        !has_any_word(name(column), "utc gmt"));
    };
    std::vector<std::pair<decltype(rank(0)), int>> ranked;
    // A table has a few such columns, and comparing thousands with each other would take long.
    for (std::size_t index = 0; index < std::min<std::size_t>(candidates.size(), 50); ++index)
      ranked.emplace_back(rank(candidates[index]), candidates[index]);
    std::sort(ranked.begin(), ranked.end());
    // An end that is the same in every row is the end of the whole export, and not of an interval.
    const auto end = std::find_if(ranked.begin() + 1, ranked.end(), [&](const auto& other) {
      const bool ends_export = std::get<0>(other.first) && !std::get<0>(ranked.front().first);
      return std::get<1>(other.first) && !ends_export;
    });
    clock_.has_end_column = clock_.has_end_column || end != ranked.end();
    return {ranked.front().second, end == ranked.end() ? -1 : end->second};
  }

  [[nodiscard]] int column_named(std::string_view words) const {
    for (int column = 0; column < std::ssize(table_.columns); ++column) {
      const Table::Column& candidate = table_.columns[column];
      if (candidate.content != Content::number || candidate.parts.empty()) continue;
      const auto is_wanted = [&](const std::string& part) {
        return is_among(fold(part.substr(0, part.find_first_of("(["))), words);
      };
      if (std::any_of(candidate.parts.begin(), candidate.parts.end(), is_wanted)) return column;
    }
    return -1;
  }

  void find_hours() {
    clock_.hour = column_named(
        "hour hours hr hh he hourending stunde hora ora heure uur period periodo periode settlementperiod interval "
        "intervall quarter viertelstunde");
    if (clock_.hour >= 0) clock_.minute = column_named("minute minutes min mi");
  }

  /// Months and days without a year could also just number a few typical days. Those are read as one step per row.
  [[nodiscard]] bool runs_through_calendar(const Table::Clock& parts) const {
    std::set<int> days;
    for (std::size_t row = 0; row < table_.body.size(); ++row) {
      const double month = number(row, parts.month);
      const double day = number(row, parts.day);
      if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) continue;  // reported when the row is read
      days.insert(day_of_year(Date{2024, static_cast<int>(month), static_cast<int>(day)}.midnight()));
    }
    const auto isolated = std::count_if(days.begin(), days.end(), [&](int day) { return !days.contains(day + 1); });
    const bool tells_rows_apart = parts.hour >= 0 || parts.time >= 0 || days.size() == table_.body.size();
    return !days.empty() && tells_rows_apart && isolated <= 2 + std::ssize(days) / 20;
  }

  void find_parts() {
    const int year = column_named("year yyyy yr jahr ano annee");
    const int month = column_named("month mo mm monat mes mois");
    const int day = column_named(month >= 0 ? "day dy dd tag dia jour" : "doy dayofyear");
    if (day < 0 || (year < 0 && month < 0)) return;
    clock_ = {.kind = Kind::parts, .date = year, .month = month, .day = day};
    find_hours();
    for (int column = 0; column < std::ssize(table_.columns) && clock_.hour < 0 && clock_.time < 0; ++column) {
      if (table_.columns[column].content == Content::time) clock_.time = column;
    }
    if (year < 0 && !runs_through_calendar(clock_)) clock_ = {};
  }

  /// A first column that only counts the rows is not one of values.
  void mark_index() {
    const bool is_unnamed =
        name(0).empty() && std::any_of(table_.columns.begin(), table_.columns.end(),
                                       [](const Table::Column& column) { return !column.name.empty(); });
    if (is_unnamed &&
        all_rows([&](std::size_t row) { return number(row, 0) == number(0, 0) + static_cast<double>(row); }))
      table_.columns[0].tells_time = true;
  }

  Table& table_;
  Table::Clock clock_;
};

}  // namespace

bool is_time_header(std::string_view name) {
  return has_any_word(
      name,
      "time times date dates datetime timestamp stamp datum zeit zeitpunkt zeitstempel fecha data giorno "
      "unix epoch start end ts mtu");
}

Table::Clock find_clock(Table& table) { return ClockFinder(table).find(); }

}  // namespace gridwright
