#pragma once

#include "gridwright/gridwright.hpp"
#include "jobs/order.hpp"

namespace gridwright {

/// Optimises an order with overrides, starting from the foothold of its scenario without them.
/// That is read from the file `kept`, or else found and written there. Either way the answer is the same.
Result what_if(const Order& order, const Scenario& varied, const Options& running, const std::string& kept);

}  // namespace gridwright
