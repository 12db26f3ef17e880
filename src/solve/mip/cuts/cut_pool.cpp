#include "solve/mip/cuts/cut_pool.hpp"

#include "solve/exclusions.hpp"
#include "solve/mip/cuts/exclusion_cuts.hpp"

namespace gridwright::mip {
namespace {

std::pair<int, int> families_of(const Program& program, const Exclusion& pair) {
  return {program.columns[pair.first].tag.family, program.columns[pair.second].tag.family};
}

}  // namespace

void CutPool::add_known(Node& node) const {
  if (families_.empty()) return;
  const Program& program = node.original();
  std::vector<int> uncut;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    if (families_.contains(families_of(program, program.exclusions[index])) && node.mark_cut(index))
      uncut.push_back(index);
  }
  add_exclusion_cuts(node.edit(), uncut);
}

bool CutPool::add_broken(Node& node, const std::vector<int>& broken) {
  const Program& program = node.original();
  const std::size_t known = families_.size();
  for (const int index : broken) {
    if (!is_indicator(program, program.exclusions[index]))
      families_.insert(families_of(program, program.exclusions[index]));
  }
  if (families_.size() == known) return false;
  const int rows = node.program().row_count();
  add_known(node);
  return node.program().row_count() > rows;
}

}  // namespace gridwright::mip
