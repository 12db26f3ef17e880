#pragma once

#include "jobs/order.hpp"
#include "output/json.hpp"

namespace gridwright {

/// From the `options` of a job. Throws InputError for one that does not suit the command.
Order order_of(const std::string& command, const Json& options);
/// The way back, without what has its default.
Json options_of(const Order& order);

}  // namespace gridwright
