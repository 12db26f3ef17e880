#pragma once

#include <optional>
#include <string>
#include <vector>

#include "components/asset.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// What a storage may charge from, when it may not discharge, and its least powers.
class StorageRules {
 public:
  static std::vector<Field> fields();

  /// `bus` is where it charges.
  StorageRules(const Record& storage, int bus, const ReadContext& context);

  /// 1 where it may not discharge, else 0.
  [[nodiscard]] const Series& barred() const { return barred_; }
  [[nodiscard]] const std::vector<std::string>& sources() const { return sources_; }

  void build(BlockBuilder& builder, const Expression& charge, const Expression& discharge, bool is_exclusive) const;

  /// Throws InputError if it has a least power.
  void check_for_rule(const Place& place) const;

 private:
  void read_bar(const Record& bar, const ReadContext& context);

  void store_only_surplus(BlockBuilder& builder, const Expression& charge) const;

  int bus_;
  double least_charge_;
  double least_discharge_;
  Record priority_;  ///< Set by a preset: the field that fills it, and the block which that could feed first.
  std::vector<std::string> sources_;
  Series barred_ = 0;
};

}  // namespace gridwright
