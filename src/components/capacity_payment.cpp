#include "components/capacity_payment.hpp"

#include "model/block_builder.hpp"
#include "model/data/ledger.hpp"

namespace gridwright {

Field CapacityPayment::field() {
  static const Section section{
      "capacity payment",
      "A yearly payment for firm power, whether it runs or not.",
      {
          {.name = "price",
           .measure = &measures::yearly_power_price,
           .range = ranges::not_negative,
           .required = true,
           .meaning = "For each kW that is credited."},
          {.name = "credit",
           .measure = &measures::share,
           .range = ranges::share,
           .fallback = "1",
           .meaning = "The share of the rated power that counts as firm, also called the de-rating factor."},
      }};
  return {.name = "capacity_payment", .kind = Kind::map, .section = &section, .meaning = "Earned on its rated power."};
}

void CapacityPayment::build(BlockBuilder& builder, const Expression& rated_power) const {
  if (price_ > 0) builder.cost(Cost::capacity, -price_ * builder.axis().year_share() * rated_power);
}

void CapacityPayment::account(Ledger& ledger, double rated_power) const {
  if (price_ > 0) ledger.book_yearly(Cost::capacity, -price_ * rated_power);
}

}  // namespace gridwright
