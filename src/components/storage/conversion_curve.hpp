#pragma once

#include <optional>
#include <string>

#include "components/plant/curve.hpp"

namespace gridwright {

/// The part-load efficiency of one direction of a storage. The load is the power at the bus over its limit.
class ConversionCurve {
 public:
  /// `direction` is "charge" or "discharge".
  ConversionCurve(const Record& points, const std::string& owner, const std::string& direction,
                  const ReadContext& context);

  /// Returns the power that enters or leaves the store for this power at the bus.
  Expression build(BlockBuilder& builder, const Expression& power, const Expression& limit) const;

 private:
  /// The limit where the unit is on, and 0 where it is off.
  Expression online(BlockBuilder& builder, const Expression& limit) const;

  std::string direction_;
  Curve curve_;
};

}  // namespace gridwright
