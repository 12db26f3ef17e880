#pragma once

#include "components/asset_type.hpp"
#include "program/expression.hpp"

namespace gridwright {

class BlockBuilder;

/// The reactive power of a demand on the feeder. It keeps its ratio to the active power where load is curtailed or
/// shifted.
class ReactiveLoad {
 public:
  static Field power_field();
  static Field factor_field();

  /// `power` is the demand's active power, unless it has profiles.
  ReactiveLoad(const Record& demand, const Series& power, const ReadContext& context);

  void build(BlockBuilder& builder, const Expression& served) const;

 private:
  int bus_;
  Series per_kilowatt_;  ///< tan(phi).
  Series fixed_;         ///< What is drawn in the steps without active power.
};

}  // namespace gridwright
