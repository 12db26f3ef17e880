#pragma once

namespace gridwright {

/// What a column of the dispatch means. Key figures and tables select columns by their role and never by their name, so
/// they count the flows of a new asset type too.
enum class FlowRole {
  none,  ///< Only shown.

  // Powers that enter a bus.
  output,     ///< The main product of a plant.
  byproduct,  ///< A further product of a converter.
  discharge,
  grid_import,
  line_out,       ///< What leaves a line at its far end. It is negative while the line runs backwards.
  pool_purchase,  ///< What a member buys from the community.
  pool_delivery,  ///< The member's net sale, as it arrives at the pool's bus.
  member_supply,  ///< What a member on a network draws, as it enters at the community's connection.
  bus_shortage,   ///< What a bus lacks where its balance is a soft constraint.

  // Powers that leave a bus.
  served,           ///< The demand that is met.
  input,            ///< The main input of a converter.
  auxiliary_input,  ///< A further input of a converter.
  charge,
  grid_export,
  line_in,  ///< What enters a line at its near end. It is negative while the line runs backwards.
  pool_sale,
  member_draw,  ///< What a member draws from its bus of the network. It is negative while the member feeds in.
  spill,
  bus_surplus,

  // Columns that are in no bus's balance.
  shed_load,         ///< Demand that may be curtailed, or that is switched off in an outage.
  lost_load,         ///< Demand that should be served and is not.
  load_change,       ///< By how much a demand has moved from its profile.
  original_load,     ///< A flexible demand before any of it is curtailed or shifted.
  shifted_load,      ///< What is put off. It is negative while load that has waited is served.
  reactive_load,     ///< In kvar. Its column names its bus.
  own_use,           ///< Demand that an asset meets from its own store, such as a vehicle's driving.
  curtailed_output,  ///< Available output that is not used.
  line_flow,
  state_of_charge,
  reserve_up,
  reserve_down,
  reserve_product,  ///< The part of either that belongs to one of several products.
  activation,       ///< The net feed-in that reserve is expected to deliver.
  traded,           ///< What an auction sells, or the sum of that over the auctions so far.
  imbalance,        ///< What is delivered beyond what was sold.
};

/// 1 for a power that enters its bus, -1 for one that leaves it, and 0 for any other column.
constexpr int direction_of(FlowRole role) {
  if (role >= FlowRole::output && role <= FlowRole::bus_shortage) return 1;
  return role >= FlowRole::served && role <= FlowRole::bus_surplus ? -1 : 0;
}

constexpr bool is_generation(FlowRole role) { return role == FlowRole::output || role == FlowRole::byproduct; }

}  // namespace gridwright
