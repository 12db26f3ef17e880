#include "solve/mip/reformulation/big_m.hpp"

#include <algorithm>

#include "solve/exclusions.hpp"
#include "solve/mip/reformulation/bound_propagation.hpp"
#include "solve/mip/reformulation/derived_tags.hpp"

namespace gridwright {

std::vector<int> linearise_exclusions(Program& program, const std::vector<int>& exclusions) {
  if (exclusions.empty()) return {};
  const std::vector<double> upper = derive_upper_bounds(program);
  DerivedTags tags(program);
  std::vector<int> linearised;
  for (const int index : exclusions) {
    const Exclusion pair = program.exclusions[index];
    const double first = upper[pair.first];
    const double second = upper[pair.second];
    if (std::max(first, second) > most::magnitude / 1e3) continue;
    int binary = pair.second;
    if (!is_indicator(program, pair)) {
      binary = program.add_column({0, 1, 0, tags.tag(pair.second, "allowed"), true});
      program.add_row({-infinity, 0, tags.tag(pair.second, "switch")},
                      {{pair.second, 1}, {binary, -std::max(second, 1e-6)}});
    }
    // first <= M (1 - binary)
    const double big = std::max(first, 1e-6);
    program.add_row({-infinity, big, tags.tag(pair.first, "switch")}, {{pair.first, 1}, {binary, big}});
    linearised.push_back(index);
  }
  return linearised;
}

std::vector<int> linearise_indicators(Program& program) {
  std::vector<int> indicators;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    if (is_indicator(program, program.exclusions[index])) indicators.push_back(index);
  }
  const std::vector<int> linearised = linearise_exclusions(program, indicators);
  std::erase_if(indicators, [&](int index) { return std::binary_search(linearised.begin(), linearised.end(), index); });
  return indicators;
}

void complete_start(const Program& program, int first_added_row, std::vector<double>& start) {
  const int first_binary = static_cast<int>(start.size());
  start.resize(program.columns.size());
  // A binary is 1 if its row `flow - M x binary <= 0` needs that.
  for (int row = first_added_row; row < program.row_count(); ++row) {
    const Entry& last = program.entries(row).back();
    if (last.column >= first_binary && last.value < 0 && program.activity(row, start) > 0) start[last.column] = 1;
  }
}

}  // namespace gridwright
