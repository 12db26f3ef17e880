#include "program/shared_families.hpp"

#include <algorithm>
#include <utility>

namespace gridwright {

int SharedFamilies::for_steps(Program& program, Family family, Member member, int first_step, int end_step) {
  std::vector<Tag>& known = stepwise_[{family.owner, family.name, member, family.tie_break_weight}];
  const auto free = std::find_if(known.begin(), known.end(), [&](Tag tag) { return tag.step <= first_step; });
  Tag& taken = free != known.end() ? *free : known.emplace_back(Tag{program.add_family(std::move(family))});
  taken.step = end_step;
  return taken.family;
}

Tag SharedFamilies::for_linking(Program& program, Family family, Member member, int count) {
  const auto [entry, is_new] = linking_.try_emplace({family.owner, family.name, member, family.tie_break_weight});
  Tag& next = entry->second;
  if (is_new) next.family = program.add_family(std::move(family));
  return std::exchange(next, {next.family, next.step - count});
}

}  // namespace gridwright
