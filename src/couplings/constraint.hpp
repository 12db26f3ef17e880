#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"

namespace gridwright {

struct BlockModel;

/// A user's own bounds on a weighted sum of flows and sizes.
class Constraint {
 public:
  static Field field();

  Constraint(const Record& terms, Diagnostics& diagnostics);

  /// Reports the names of flows and sizes that a block with all assets does not have.
  void check(const BlockModel& model, Diagnostics& diagnostics) const;
  /// Call it after the bus balances. Throws InputError if the block sees too little of the horizon to keep it.
  void build(BlockModel& model) const;

  [[nodiscard]] const Place& place() const { return terms_.place; }

 private:
  [[nodiscard]] Series bound(std::string_view key, double absent) const {
    return terms_.has(key) ? terms_.series(key) : absent;
  }

  Record terms_;
};

}  // namespace gridwright
