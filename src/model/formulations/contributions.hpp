#pragma once

#include <string>

#include "model/block_builder.hpp"
#include "model/coupling_terms.hpp"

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

/// Puts a line between two buses under DC power flow, in the steps in which `in_service` is not 0.
void declare_dc_line(BlockBuilder& builder, int from, int to, double reactance, const Expression& flow,
                     const Series& in_service);

/// Declares what a line of the feeder may carry.
void declare_line_rating(BlockBuilder& builder, const Expression& rating);
/// Reports the reactive power that the asset draws from a bus, which the feeder has to carry.
void draw_reactive_power(BlockBuilder& builder, int bus, const Expression& power);

/// Declares a grid's flows and limits, for the market and for the contracts that share it.
void declare_connection(BlockBuilder& builder, GridConnection connection);
/// Counts an export, which may be negative, against the limits of a grid.
void share_connection(BlockBuilder& builder, const std::string& grid, const Expression& exported);
/// Requires that an export equals the output of other assets.
void sell_output(BlockBuilder& builder, OutputSale sale);

}  // namespace gridwright
