#include <algorithm>
#include <cmath>

#include "core/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/table/table.hpp"
#include "readers/time/moment.hpp"
#include "readers/time/row_times.hpp"

namespace gridwright {
namespace {

using Kind = Table::Clock::Kind;
using Content = Table::Content;

constexpr std::string_view time_words =
    "time times date dates datetime timestamp stamp datum zeit zeitpunkt zeitstempel fecha data giorno unix epoch "
    "start end ts mtu";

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
      clock_.date = choose(dates);
      clock_.kind = kind_of(clock_.date);
      if (!has_time_of_day(clock_.date)) {
        if (!times.empty()) clock_.time = choose(times);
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

  /// Numbers are stamps only if their header says so, or if they march on in whole minutes as no measurement does.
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
        table_.columns.size() > 1 && has_any_word(name(column), time_words) && (is_ordered(1) || is_ordered(-1));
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
    if ((has_any_word(name(column), time_words) || is_first) &&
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

  /// Of several: one that changes, then a start before an end, then UTC before local time.
  int choose(const std::vector<int>& candidates) {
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
    const int chosen = *std::min_element(candidates.begin(), candidates.end(),
                                         [&](int one, int other) { return rank(one) < rank(other); });
    clock_.has_end_column = clock_.has_end_column || std::any_of(candidates.begin(), candidates.end(), [&](int column) {
                              return column != chosen && std::get<1>(rank(column));
                            });
    return chosen;
  }

  [[nodiscard]] int column_named(std::string_view words) const {
    for (int column = 0; column < std::ssize(table_.columns); ++column) {
      const Table::Column& candidate = table_.columns[column];
      if (candidate.content != Content::number || candidate.parts.empty()) continue;
      const std::vector<std::string_view> wanted = split(words, ' ');
      const auto is_wanted = [&](const std::string& part) {
        return std::find(wanted.begin(), wanted.end(), fold(part.substr(0, part.find_first_of("([")))) != wanted.end();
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

  void find_parts() {
    const Table::Clock parts{.kind = Kind::parts,
                             .date = column_named("year yyyy yr jahr ano annee"),
                             .month = column_named("month mo mm monat mes mois"),
                             .day = column_named("day dy dd tag dia jour")};
    if (parts.date < 0 || parts.month < 0 || parts.day < 0) return;
    clock_ = parts;
    find_hours();
    for (int column = 0; column < std::ssize(table_.columns) && clock_.hour < 0 && clock_.time < 0; ++column) {
      if (table_.columns[column].content == Content::time) clock_.time = column;
    }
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

Table::Clock find_clock(Table& table) { return ClockFinder(table).find(); }

}  // namespace gridwright
