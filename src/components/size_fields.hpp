#pragma once

#include <string_view>

#include "core/schema/record.hpp"
#include "model/data/dimension.hpp"

/// The scenario keys that give a size, and their shorthands. `Sizing` reads the result.
namespace gridwright {

/// The declaration of a key that holds a size, in kW or in kWh.
Field size_field(std::string_view name, Dimension dimension, std::string_view meaning);
/// The declaration of a key that gives the size in pieces such as panels, or in square metres if they are not
/// `whole`.
Field pieces_field(std::string_view name, std::string_view needs, bool whole, std::string_view meaning);
/// Writes the asset's `size` from such a key, with each piece rated at `kilowatts`. Results show both.
void size_from_pieces(Record& asset, std::string_view key, double kilowatts, bool whole);
/// Rewrites an asset that is priced by the piece with the keys that say the same per kW or kWh.
void convert_unit_prices(Record& asset, Diagnostics& diagnostics);
/// Whether this entry of an asset is a size that the optimiser chooses.
bool is_chosen_size(const Record& entry);

}  // namespace gridwright
