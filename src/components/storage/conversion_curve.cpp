#include "components/storage/conversion_curve.hpp"

#include "model/block_builder.hpp"

namespace gridwright {

ConversionCurve::ConversionCurve(const Record& points, const std::string& owner, const std::string& direction,
                                 const ReadContext& context)
    : direction_(direction),
      curve_(points, owner + ", " + direction, context,
             direction == "charge" ? Curve::Rated::input : Curve::Rated::output, direction + "_") {}

Expression ConversionCurve::build(BlockBuilder& builder, const Expression& power, const Expression& limit) const {
  Expression inside = curve_.build(builder, power, limit, online(builder, limit));
  builder.report(direction_ == "charge" ? "stored" : "withdrawn", inside);
  return inside;
}

Expression ConversionCurve::online(BlockBuilder& builder, const Expression& limit) const {
  if (curve_.least_load() == 0) return limit;
  if (limit.is_known()) return limit.constant * builder.binary(direction_ + "_on");
  Expression running = builder.variable(direction_ + "_online");
  const Expression idle = builder.variable(direction_ + "_idle");
  builder.require(direction_ + "_split", running + idle == limit);
  builder.exclude(running, idle);
  return running;
}

}  // namespace gridwright
