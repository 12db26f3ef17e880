#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "program/program.hpp"

namespace gridwright {

/// Lets the blocks of a program continue each other's families. The solvers work on the pattern that the steps of a
/// family have in common, so their effort then grows in proportion to the number of blocks, and not with its square.
class SharedFamilies {
 public:
  enum class Member { column, row };

  /// A family that has no member from `first_step` on. It is added to the program if there is none.
  int for_steps(Program& program, Family family, Member member, int first_step, int end_step);
  /// The tag of the first of `count` further linking members.
  Tag for_linking(Program& program, Family family, Member member, int count);

 private:
  using Key = std::tuple<std::string, std::string, Member, double>;

  std::map<Key, std::vector<Tag>> stepwise_;  ///< Each family with the first step that is still free.
  std::map<Key, Tag> linking_;                ///< The next free tag.
};

}  // namespace gridwright
