#pragma once

#include <map>
#include <string>
#include <utility>

#include "program/program.hpp"

namespace gridwright {

/// Tags the rows and columns that the solver adds for an exclusion. They get the step of the column that they belong
/// to, and a family named after it, such as "battery.charge_hull".
class DerivedTags {
 public:
  explicit DerivedTags(Program& program) : program_(program) {}

  Tag tag(int column, const std::string& purpose) {
    const Tag own = program_.columns[column].tag;
    auto [known, is_new] = families_.emplace(std::pair(own.family, purpose), 0);
    const Family like = program_.families[own.family];
    if (is_new) known->second = program_.family({like.owner, like.name + "_" + purpose});
    return {known->second, own.step};
  }

 private:
  Program& program_;
  std::map<std::pair<int, std::string>, int> families_;
};

}  // namespace gridwright
