#include "components/grid/tiers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace gridwright {

Section tier_section(std::string_view name, const Measure& amount, Field price) {
  price.name = "price";
  price.required = true;
  price.meaning = "For what falls into this tier.";
  return {name,
          "A stretch with its own price.",
          {{.name = "up_to",
            .measure = &amount,
            .range = ranges::positive,
            .meaning = "Where it ends, counted from zero. The last tier has no end."},
           std::move(price)}};
}

Field when_field() {
  return {.name = "when",
          .kind = Kind::series,
          .measure = &measures::share,
          .range = ranges::share,
          .fallback = "1",
          .meaning = "1 at the times that count, else 0."};
}

Tiers read_tier_ends(const std::vector<Record>& listed, std::string_view unit, Diagnostics& diagnostics) {
  Tiers tiers;
  for (const Record& tier : listed) {
    const double up_to = tier.optional("up_to").value_or(infinity);
    if (tier.has("up_to") == (&tier == &listed.back()) || (!tiers.empty() && up_to <= tiers.back().up_to)) {
      diagnostics.fault(tier.place_of("up_to"), {"conflict", "The tiers do not follow each other from zero to no end.",
                                                 fmt::format("Give each but the last a rising up_to, in {}.", unit)});
    }
    tiers.push_back({up_to});
  }
  return tiers;
}

Tiers scaled(Tiers tiers, double end_factor, double price_factor) {
  for (Tier& tier : tiers) tier = {tier.up_to * end_factor, tier.price * price_factor};
  return tiers;
}

std::string state_name_of(const std::string& label) { return replace_all(lower(label), " ", "_"); }

std::vector<BillingPeriod> months_to_bill(int span, StepsOfMonth steps, const Place& place,
                                          const ReadContext& context) {
  if (context.axis.periods().size() > 1) {
    context.diagnostics.fault(
        place, {"not-applicable", "Weighted periods have no calendar months.", "Bill by the year, or use time.steps."});
  }
  return billing_months(context.axis, span, steps);
}

Expression price_in_tiers(BlockBuilder& builder, const std::string& name, const Expression& quantity,
                          const Tiers& tiers) {
  if (tiers.size() == 1) return tiers.front().price * quantity;
  Expression cost;
  Expression filled;
  double floor = 0;
  double dearest = -infinity;
  std::optional<Expression> unreached;
  for (std::size_t index = 0; index < tiers.size(); ++index) {
    const std::string tier = fmt::format("{}_tier{}", name, index + 1);
    const Expression part = builder.decision(tier, {.upper = tiers[index].up_to - floor});
    // A cheaper tier would be filled first, so it is closed until all below it are full.
    if (tiers[index].price < dearest) {
      unreached = builder.decision(tier + "_unreached", {.upper = 1, .integer = true});
      builder.require_once(tier + "_order", filled >= floor * (1.0 - *unreached));
    }
    if (unreached) builder.exclude(part, *unreached);
    dearest = std::max(dearest, tiers[index].price);
    floor = tiers[index].up_to;
    filled += part;
    cost += tiers[index].price * part;
  }
  builder.require_once(name + "_tiers", filled == quantity);
  return cost;
}

void book_tiers(Ledger& ledger, const Booking& line, const BillingPeriod& period, const Tiers& tiers,
                const Reading& reading) {
  double floor = 0;
  for (std::size_t index = 0; index < tiers.size(); ++index) {
    if (index > 0 && std::max(reading.before, reading.after) <= floor) break;
    const Tier& tier = tiers[index];
    const double part = std::clamp(reading.after, floor, tier.up_to) - std::clamp(reading.before, floor, tier.up_to);
    Booking own = line;
    if (tiers.size() > 1) own.item += fmt::format(", tier {}", index + 1);
    own.period = period.name;
    own.quantity = part;
    own.amount = tier.price * part;
    own.by_month = ledger.by_month(period, own.amount);
    ledger.book(std::move(own));
    floor = tier.up_to;
  }
}

}  // namespace gridwright
