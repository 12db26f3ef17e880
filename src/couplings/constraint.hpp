#pragma once

#include <string>
#include <vector>

#include "components/asset.hpp"

namespace gridwright {

/// A user's own bounds on a weighted sum of flows and sizes.
class Constraint {
 public:
  static Field field();

  Constraint(const Record& record, Diagnostics& diagnostics);

  /// Reports the names that a model of all assets does not have.
  void check(const Model& model, Diagnostics& diagnostics) const;
  /// Call after the buses are closed. Throws InputError if the model's window cannot keep it.
  void build(Model& model) const;

  [[nodiscard]] const Place& place() const { return terms_.place; }

 private:
  [[nodiscard]] Series bound(std::string_view key, double absent) const {
    return terms_.has(key) ? terms_.series(key) : absent;
  }

  Record terms_;
};

}  // namespace gridwright
