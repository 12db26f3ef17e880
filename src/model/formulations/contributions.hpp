#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/block_builder.hpp"

/// How an asset takes part in rows that couple it with other assets.
namespace gridwright {

/// Declares a bound on what the asset could feed into a bus, for firm capacity. It is a power, or an energy that the
/// asset holds.
void declare_firm_bound(BlockBuilder& builder, int bus, const Expression& bound,
                        Dimension dimension = Dimension::power);
/// The first firm bound of an asset that was built earlier in the block and whose size is fixed, in kW.
Series available_power(const BlockBuilder& builder, const std::string& asset, int bus);

/// Declares a bound on what the asset could feed into a bus at once, beyond what it does, for spinning reserve.
void declare_headroom(BlockBuilder& builder, int bus, const Expression& bound, Dimension dimension = Dimension::power);
/// Declares an output that follows the weather, and so calls for spinning reserve.
void declare_variable_output(BlockBuilder& builder, int bus, const Expression& output);

/// Requires that `power` comes from another asset. All such powers together are at most what that asset feeds in.
void draw_from(BlockBuilder& builder, const std::string& asset, int bus, const Expression& power);

/// The voltage angle of a bus in the DC power flow, in kW times reactance.
Expression voltage_angle(BlockBuilder& builder, int bus);

/// Adds a connection to the market: its exports less its imports, and by how much that could still rise and fall.
void connect_to_market(BlockBuilder& builder, const Expression& sold, const Expression& room_up,
                       const Expression& room_down);

/// The reserve that one asset holds.
struct HeldReserve {
  Expression up;
  Expression down;
  double hours = 0;     ///< How long it has to last.
  double response = 0;  ///< The hours within which it has to be delivered.
};

/// Absent unless the block has a reserve product that this asset may provide. The asset has to bound what it holds.
std::optional<HeldReserve> hold_reserve(BlockBuilder& builder);

}  // namespace gridwright
