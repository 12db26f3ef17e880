#pragma once

#include "components/asset_type.hpp"

/// What contracts for energy share: the grid over which they are delivered.
namespace gridwright {

Field connection_field();

/// 0 while an outage cuts off the contract or its connection, else 1. Reports a connection that is no grid.
Series contract_in_service(const Record& contract, const ReadContext& context);

}  // namespace gridwright
