#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"

namespace gridwright {

class Expression;
struct BlockModel;
struct Condition;

/// A user's own bounds on a weighted sum of flows and sizes.
class Constraint {
 public:
  static Field field();

  Constraint(const Record& terms, Diagnostics& diagnostics);

  /// Reports the names of flows and sizes that a block with all assets does not have.
  void check(const BlockModel& model, Diagnostics& diagnostics) const;
  /// Call it after the bus balances. A block that sees only a part of a sum is paced.
  void build(BlockModel& model) const;

  [[nodiscard]] const Place& place() const { return terms_.place; }

 private:
  [[nodiscard]] Series bound(std::string_view key, double absent) const {
    return terms_.has(key) ? terms_.series(key) : absent;
  }
  void bound_each_step(BlockBuilder& builder, const std::string& name, const Expression& sum,
                       const Condition& condition) const;
  void bound_sum(BlockBuilder& builder, const std::string& name, const Expression& flows, const Expression& most,
                 const Condition& condition) const;
  /// Reserve is sold only as far as the constraint would still hold if all of it were called for.
  void hold_under_activation(BlockBuilder& builder, const Expression& sizes, const Condition& condition) const;

  Record terms_;
};

}  // namespace gridwright
