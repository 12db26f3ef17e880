#pragma once

#include <vector>

#include "solve/ipm/standard_form.hpp"

namespace gridwright::staged {

/// Which segment each variable and equation of a step belongs to. Segments are stretches of time, or else the members
/// that only a few wide equations couple, each over the whole horizon. It depends only on the program, so that the
/// solution does not depend on the number of threads.
struct Partition {
  int length = 1;  ///< The steps of a segment.
  int segments = 0;
  /// For each family, its member and its counterpart in the common pattern. Both are empty for stretches of time.
  std::vector<int> members;
  std::vector<int> roles;

  [[nodiscard]] bool is_by_member() const { return !members.empty(); }
  [[nodiscard]] int segment_of(const Tag& tag) const {
    return is_by_member() ? members[tag.family] : tag.step / length;
  }
  /// Variables or equations of different segments take the same place in the pattern if they agree in these two.
  [[nodiscard]] int role_of(const Tag& tag) const { return is_by_member() ? roles[tag.family] : tag.family; }
  [[nodiscard]] int offset_of(const Tag& tag) const { return tag.step % length; }
};

/// Takes the partition whose factorisation is estimated to be the cheaper.
Partition choose_partition(const StandardForm& form);

/// Whether Schur complements with so many slots each are small enough to be held as dense matrices.
bool suits_dense_tails(const StandardForm& form, double slots, int segments);

}  // namespace gridwright::staged
