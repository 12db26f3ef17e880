#include "solve/exclusions.hpp"

namespace gridwright {

std::vector<int> overlaps(const Program& program, std::span<const double> values) {
  std::vector<int> found;
  for (int index = 0; index < std::ssize(program.exclusions); ++index) {
    const Exclusion& pair = program.exclusions[index];
    if (values[pair.first] > 0 && values[pair.second] > 0) found.push_back(index);
  }
  return found;
}

std::vector<int> broken_exclusions(const Program& program, std::span<const double> values) {
  std::vector<int> found = overlaps(program, values);
  std::erase_if(found, [&](int index) { return !program.exclusions[index].enforced; });
  return found;
}

}  // namespace gridwright
