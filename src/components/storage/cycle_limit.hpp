#pragma once

#include <optional>
#include <vector>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// The most full cycles that a storage may run in a day and in a billing year, as a warranty sets them.
class CycleLimit {
 public:
  static std::vector<Field> fields();

  explicit CycleLimit(const Record& storage)
      : daily_(storage.optional("max_daily_cycles")), yearly_(storage.optional("max_annual_cycles")) {}

  /// A cycle is the withdrawal of the `usable` energy.
  void build(BlockBuilder& builder, const Expression& withdrawn, const Expression& usable) const;
  void describe(const Place& place, Devices& devices) const;

 private:
  std::optional<double> daily_;
  std::optional<double> yearly_;
};

}  // namespace gridwright
