#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// Writes OMIE's numbered periods, which count from midnight in Madrid, as stamped intervals.
class PeriodWriter {
 public:
  explicit PeriodWriter(const Sheet& source) : sheet(Sheet::like(source)) {
    sheet.format = "OMIE";
    sheet.add_cell("start");
  }

  /// The files do not state their step. The number of periods is checked before the date, because the intraday auctions
  /// changed to quarter hours first.
  void add_period(const Date& day, int period, int highest_period, int line) {
    if (!day.exists() || period < 1 || period > 100)
      refuse({sheet.file, line},
             {"bad-stamp", "This is not a day and a period of that day.", "Download the file again."});
    const std::int64_t step = highest_period > 25 || day.midnight() >= Date{2025, 10, 1}.midnight() ? 900 : 3600;
    sheet.add_cell(sheet.keep(madrid_.iso(madrid_.readings(day.midnight()).first + (period - 1) * step)));
  }

  Sheet sheet;

 private:
  Zone madrid_{"Europe/Madrid"};
};

int whole(std::string_view text) { return static_cast<int>(std::clamp(parse_number(text).value_or(0), 0.0, 1e6)); }

/// year;month;day;period;Portugal;Spain;
Sheet rewrite_list(const Sheet& source) {
  const auto is_data = [&](int row) { return source.width(row) > 1; };
  const auto day_of = [&](int row) {
    return Date{whole(source.cell(row, 0)), whole(source.cell(row, 1)), whole(source.cell(row, 2))};
  };
  PeriodWriter writer(source);
  writer.sheet.add_row({"Portugal [EUR/MWh]", "Spain [EUR/MWh]"}, 1);
  for (int first = 0, end = 0; first < source.rows(); first = std::max(end, first + 1)) {
    int highest = 0;
    for (end = first; end < source.rows() && is_data(end) && source.cell(end, 2) == source.cell(first, 2); ++end)
      highest = std::max(highest, whole(source.cell(end, 3)));
    for (int row = first; row < end; ++row) {
      writer.add_period(day_of(row), whole(source.cell(row, 3)), highest, source.line(row));
      writer.sheet.add_row({source.cell(row, 4), source.cell(row, 5)}, source.line(row));
    }
  }
  writer.sheet.default_column = "Spain";
  return std::move(writer.sheet);
}

/// "7", or "H2Q3" for the third quarter of the second hour.
int period_number(std::string_view label) {
  const std::size_t quarter = label.find('Q');
  if (!label.starts_with('H') || quarter == std::string_view::npos) return whole(label);
  return 4 * (whole(label.substr(1, quarter - 1)) - 1) + whole(label.substr(quarter + 1));
}

/// This layout has a column for each period and a row for each series. An intraday session may begin with the last
/// periods of the day before.
Sheet rewrite_report(const Sheet& source, int title) {
  const std::optional<Moment> delivery = parse_moment(source.cell(title, 3));
  const std::optional<Date> day = delivery ? delivery->date_in(DateOrder::day_first) : std::nullopt;
  int labels = title + 1;
  while (labels < source.rows() && period_number(source.cell(labels, 1)) == 0) ++labels;
  if (!day || labels + 1 >= source.rows())
    refuse({source.file, source.line(title)},
           {"no-data", "This OMIE report has no delivery day or no periods.", "Download the file again."});
  PeriodWriter writer(source);
  std::vector<int> series;
  for (int row = labels + 1; row < source.rows(); ++row) {
    if (source.width(row) < 2) continue;
    const std::string name = fold(source.cell(row, 0));
    const std::string_view country =
        contains(name, "espa") ? "Spain: " : (contains(name, "portug") ? "Portugal: " : "");
    writer.sheet.add_cell(
        writer.sheet.keep(fmt::format("{}{}", name.starts_with("precio") ? country : "", source.cell(row, 0))));
    series.push_back(row);
  }
  if (series.empty())
    refuse({source.file, source.line(labels)},
           {"no-data", "This OMIE report has no values.", "Download the file again."});
  writer.sheet.end_row(source.line(labels));
  int highest = 0;
  int own_day_from = 1;
  for (int column = 1; column < source.width(labels); ++column) {
    if (period_number(source.cell(labels, column)) < period_number(source.cell(labels, column - 1)))
      own_day_from = column;
    highest = std::max(highest, period_number(source.cell(labels, column)));
  }
  for (int column = 1; column < source.width(labels); ++column) {
    if (std::all_of(series.begin(), series.end(), [&](int row) { return source.cell(row, column).empty(); })) continue;
    writer.add_period(column < own_day_from ? date_of(day->midnight() - seconds_a_day) : *day,
                      period_number(source.cell(labels, column)), highest, source.line(labels));
    for (const int row : series) writer.sheet.add_cell(source.cell(row, column));
    writer.sheet.end_row(source.line(series.front()));
  }
  writer.sheet.default_column = "2";
  return std::move(writer.sheet);
}

}  // namespace

std::optional<Sheet> rewrite_omie(const Sheet& sheet) {
  for (int row = 0; row < std::min(sheet.rows(), 5); ++row) {
    const std::string tag = lower(sheet.cell(row, 0));
    if (tag == "marginalpdbc" || tag == "marginalpibc" || tag == "marginalpdbcpt") return rewrite_list(sheet);
    if (tag.starts_with("omie - mercado") || tag.starts_with("omel - mercado")) return rewrite_report(sheet, row);
  }
  return std::nullopt;
}

}  // namespace gridwright
