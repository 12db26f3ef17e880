#pragma once

#include <optional>
#include <vector>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// The water of a pumped storage: its head, which may follow the level, and its flows (docs/equations/physics.md).
class UpperBasin {
 public:
  /// A storage's operation in one block. The powers are those that enter and leave the basin.
  struct Operation {
    Expression size;
    Expression level;
    Expression gain;
    Expression stored;
    Expression withdrawn;
  };

  static std::vector<Field> fields();

  explicit UpperBasin(const Record& storage);

  [[nodiscard]] bool head_varies() const { return min_head_ < head_; }
  /// Scales the limit of a power at the bus with the head. Either the limit and the size are both known, or the limit
  /// is `rate` times the size.
  void limit_power(BlockBuilder& builder, const std::string& direction, const Expression& power,
                   const Expression& limit, std::optional<double> rate, const Operation& basin) const;
  void report(BlockBuilder& builder, const Operation& basin) const;
  void account(Ledger& ledger) const;
  void describe(Devices& devices) const;

 private:
  double head_;
  double min_head_;
  Place place_;
};

}  // namespace gridwright
