#include "solve/mip/cuts/separator.hpp"

#include <span>

#include "solve/exclusions.hpp"
#include "solve/mip/cuts/exclusion_cuts.hpp"
#include "solve/mip/reformulation/big_m.hpp"

namespace gridwright::mip {
namespace {

constexpr int most_cut_rounds = 3;

bool has_big_m_row(const Node& node, int exclusion) {
  const Program& program = node.program();
  for (int row = program.row_count() - 1; row >= node.original().row_count(); --row) {
    const std::span<const Entry> entries = program.entries(row);
    if (entries.front().column == program.exclusions[exclusion].first &&
        entries.back().column >= node.original().column_count())
      return true;
  }
  return false;
}

}  // namespace

bool Separator::separate(Node& node, const std::vector<int>& broken, Control& control) {
  std::vector<int> pairs;
  std::vector<int> uncut;
  for (const int index : broken) {
    // An indicator that can have a big-M row got it before the node's first solve.
    if (is_indicator(node.original(), node.original().exclusions[index])) continue;
    pairs.push_back(index);
    if (node.mark_cut(index)) uncut.push_back(index);
  }
  // Cuts come first, because they keep the program linear.
  add_exclusion_cuts(node.edit(), uncut);
  control.phase = "deciding directions";
  if (!uncut.empty() && !node.program().has_integers() && ++cut_rounds_ <= most_cut_rounds) return true;
  std::erase_if(pairs, [&](int index) { return has_big_m_row(node, index); });
  return !linearise_exclusions(node.edit(), pairs).empty() || !uncut.empty();
}

}  // namespace gridwright::mip
