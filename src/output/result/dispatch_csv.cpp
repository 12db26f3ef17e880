#include "output/result/dispatch_csv.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/text.hpp"
#include "input/planning/scenario_tree.hpp"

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

std::string file_name_part(const std::string& name) {
  std::string part = name.substr(0, 60);
  std::replace_if(
      part.begin(), part.end(), [](char letter) { return !is_letter(letter) && !is_digit(letter); }, '-');
  return part;
}

std::vector<std::string> block_file_names(const System& system) {
  std::vector<std::string> names;
  if (!system.tree || system.tree->block_count() == 1) return names;
  const ScenarioTree& tree = *system.tree;
  for (int block = 0; block < tree.block_count(); ++block) {
    const int scenario = block % tree.scenario_count();
    std::string name = "dispatch";
    if (!tree.stages.empty()) name += "-" + std::to_string(tree.stages[block / tree.scenario_count()].year);
    // The number keeps names apart that differ only in letters that a file's name cannot have.
    if (!tree.scenarios.empty())
      name += "-" + std::to_string(scenario + 1) + "-" + file_name_part(tree.scenarios[scenario]);
    names.push_back(name + ".csv");
  }
  return names;
}

}  // namespace gridwright
