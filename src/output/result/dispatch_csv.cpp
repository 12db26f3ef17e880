#include "output/result/dispatch_csv.hpp"

#include <array>
#include <charconv>

#include "core/text.hpp"

namespace gridwright {

std::string csv_text(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 1);
  const bool formula = !start.empty() && contains("=+-@", start);
  std::string field = (formula ? "'" : "") + std::string(text);
  if (field.find_first_of(",;\"\t\r\n") == std::string::npos) return field;
  return '"' + replace_all(field, "\"", "\"\"") + '"';
}

std::string dispatch_csv(const Dispatch& dispatch, const TimeAxis& axis) {
  std::string text = "time";
  for (const ResultSeries& series : dispatch.columns()) text += "," + csv_text(series.title());
  const Zone zone = axis.zone();
  std::array<char, 32> digits{};
  for (int step = 0; step < axis.steps(); ++step) {
    text += '\n';
    text += zone.iso(axis.at(step));
    for (const ResultSeries& series : dispatch.columns()) {
      const int precision = series.dimension == Dimension::price ? 8 : 11;
      const auto written =
          std::to_chars(digits.begin(), digits.end(), series.values[step] + 0.0, std::chars_format::general, precision);
      text += ',';
      text.append(digits.begin(), written.ptr);
    }
  }
  return text + '\n';
}

}  // namespace gridwright
