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
  for (const ResultSeries& trace : dispatch.traces()) text += "," + csv_text(trace.title());
  const Zone zone = axis.zone();
  std::array<char, 32> digits{};
  for (int step = 0; step < axis.steps(); ++step) {
    text += '\n';
    text += zone.iso(axis.at(step));
    for (const ResultSeries& trace : dispatch.traces()) {
      const int precision = trace.dimension == Dimension::price ? 8 : 11;
      const auto written =
          std::to_chars(digits.begin(), digits.end(), trace.values[step] + 0.0, std::chars_format::general, precision);
      text += ',';
      text.append(digits.begin(), written.ptr);
    }
  }
  return text + '\n';
}

}  // namespace gridwright
