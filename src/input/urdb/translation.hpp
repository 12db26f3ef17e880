#pragma once

#include <string>

#include "input/urdb/rate.hpp"

/// Writes the parts of a rate as the YAML keys of a grid (docs/reference/urdb.md).
namespace gridwright::urdb {

/// `price` and `blocks` of an import.
std::string energy_keys(Rate& rate, const Structure& energy);
/// `demand_charges` of an import.
std::string demand_keys(Rate& rate);
/// `standing_charge` and `minimum_bill` of an import.
std::string fixed_keys(Rate& rate);
/// The keys of an export. Empty if the rate says nothing about generation.
std::string export_keys(Rate& rate, const Structure& energy);

}  // namespace gridwright::urdb
