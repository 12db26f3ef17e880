#pragma once

#include <string>
#include <vector>

#include "components/asset_type.hpp"
#include "model/data/ledger.hpp"
#include "model/formulations/meter.hpp"

/// What demand charges and energy blocks share: prices in tiers, on a quantity of each billing period.
namespace gridwright {

struct Tier {
  double up_to = infinity;
  double price = 0;
};
using Tiers = std::vector<Tier>;

/// The keys of one tier. `price` says what its price is.
Section tier_section(std::string_view name, const Measure& amount, Field price);
/// The key `when`.
Field when_field();

/// Where each of the listed tiers ends. Their prices are left at 0. `unit` is that of the ends, for messages.
Tiers read_tier_ends(const std::vector<Record>& listed, std::string_view unit, Diagnostics& diagnostics);
Tiers scaled(Tiers tiers, double end_factor, double price_factor);
/// The name under which a charge's readings are carried in the state.
std::string state_name_of(const std::string& label);
/// The months of the horizon, joined `span` at a time. Reports a fault at `place` if it has none.
std::vector<BillingPeriod> months_to_bill(int span, StepsOfMonth steps, const Place& place, const ReadContext& context);

/// The cost of a quantity. The names of its columns and rows begin with `name`.
Expression price_in_tiers(BlockBuilder& builder, const std::string& name, const Expression& quantity,
                          const Tiers& tiers);
/// Books what a block adds to a reading, as a copy of `line` for each tier that it reaches.
void book_tiers(Ledger& ledger, const Booking& line, const BillingPeriod& period, const Tiers& tiers,
                const Reading& reading);

}  // namespace gridwright
