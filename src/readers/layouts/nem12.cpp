// NEM12, the interval data of AEMO's Meter Data File Format. Record 200 opens a channel, each 300 holds a day, and 400
// gives the quality of some of that day's intervals.
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/interval_table.hpp"
#include "readers/layouts/layouts.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// NEM12 names flows from the grid's side, so it calls a household's consumption an export.
std::string channel_meaning(std::string_view suffix) {
  if (suffix.starts_with('E')) return "consumption";
  if (suffix.starts_with('B')) return "generation";
  return suffix.starts_with('Q') || suffix.starts_with('K') ? "reactive" : "";
}

class Nem12Reader {
 public:
  explicit Nem12Reader(const Sheet& source) : source_(source), table_(empty_table(source)) {}

  Sheet read(int first_row) {
    for (int row = first_row; row < source_.rows(); ++row) {
      const std::string_view record = source_.cell(row, 0);
      if (record == "200") {
        open_channel(row);
      } else if (record == "300") {
        add_day(row);
      } else if (looks_numeric(record) && !is_among(record, "100 400 500 900")) {
        fail(row, quote(record) + " is not a record of NEM12.");
      }
    }
    return table_.finish("Ask for the interval data again.");
  }

 private:
  static IntervalTable empty_table(const Sheet& source) {
    Sheet sheet = Sheet::like(source);
    sheet.format = "NEM12";
    sheet.zone = Zone::fixed_hours(10);  // market time, in every state and all year
    return {std::move(sheet), {"channel", "meaning", "NMI"}};
  }

  [[noreturn]] void fail(int row, const std::string& message) const {
    refuse({source_.file, source_.line(row)}, {"syntax", message, "Correct the line, or download the file again."});
  }

  void open_channel(int row) {
    const double minutes = number_in(source_, row, 8);
    step_ = minutes >= 1 && minutes <= 1440 ? 60 * static_cast<std::int64_t>(minutes) : 0;
    if (step_ == 0 || seconds_a_day % step_ != 0)
      fail(row, fmt::format("Intervals of {} minutes do not divide a day.", minutes));
    const std::string_view suffix = source_.cell(row, 4).empty() ? source_.cell(row, 3) : source_.cell(row, 4);
    table_.begin_series(source_.cell(row, 7),
                        {std::string(suffix), channel_meaning(suffix), std::string(source_.cell(row, 1))});
  }

  /// Intervals of the quality N have no reading, and hold 0 only because the format needs a number.
  [[nodiscard]] std::vector<bool> null_intervals(int row, int count) const {
    std::vector<bool> is_null(count, source_.cell(row, 2 + count).starts_with('N'));
    for (++row; row < source_.rows() && (source_.width(row) == 0 || source_.cell(row, 0) == "400"); ++row) {
      if (!source_.cell(row, 3).starts_with('N')) continue;
      const double first = number_in(source_, row, 1);
      const double last = number_in(source_, row, 2);
      if (!(first >= 1 && first <= last && last <= count)) fail(row, "These are not intervals of the day.");
      std::fill(is_null.begin() + static_cast<int>(first) - 1, is_null.begin() + static_cast<int>(last), true);
    }
    return is_null;
  }

  void add_day(int row) {
    if (step_ == 0) fail(row, "No record 200 says which channel these values are of.");
    const std::optional<Moment> day = parse_compact_moment(source_.cell(row, 1));
    if (!day || !day->date) fail(row, quote(source_.cell(row, 1)) + " is not a date such as 20240331.");
    const auto count = static_cast<int>(seconds_a_day / step_);
    const auto cells = source_.row(row).subspan(2);
    const auto is_quality = [](std::string_view cell) {
      return !cell.empty() && cell.size() <= 3 && !is_missing_mark(cell) && contains("AEFNSV", cell.substr(0, 1));
    };
    const auto found = std::find_if(cells.begin(), cells.end(), is_quality) - cells.begin();
    if (found != count)
      fail(row, fmt::format("The day has {} values, but its channel has {} intervals a day.", found, count));
    const std::vector<bool> is_null = null_intervals(row, count);
    for (int interval = 0; interval < count; ++interval) {
      const WallTime start = day->date->midnight() + interval * step_;
      table_.add({start}, {start + step_}, is_null[interval] ? "-" : cells[interval], source_.line(row));
    }
  }

  const Sheet& source_;
  IntervalTable table_;
  std::int64_t step_ = 0;
};

}  // namespace

std::optional<Sheet> rewrite_nem12(const Sheet& sheet) {
  for (int row = 0; row + 1 < std::min(sheet.rows(), 10); ++row) {
    const std::string version = sheet.cell(row, 0) == "100" ? lower(sheet.cell(row, 1)) : "";
    if (version == "nem13") {
      refuse({sheet.file, sheet.line(row)},
             {"unknown-format", "This is a NEM13 file, which holds a meter's readings for each bill and no intervals.",
              "Ask for interval data in NEM12, or use a shape with annual_energy."});
    }
    // Some retailers leave the first record out.
    const bool opens_channel = sheet.cell(row, 0) == "200" && sheet.cell(row + 1, 0) == "300" &&
                               !looks_numeric(sheet.cell(row, 7)) && parse_compact_moment(sheet.cell(row + 1, 1));
    if (version == "nem12" || opens_channel) return Nem12Reader(sheet).read(row);
  }
  return std::nullopt;
}

}  // namespace gridwright
