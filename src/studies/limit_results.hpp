#pragma once

#include <string>

#include "couplings/limit.hpp"
#include "model/block_model.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// How a limit stands in a block's solution.
LimitState read_limit(const Limit& limit, const BlockModel& model, const Solution& solution);

/// The bare unit of the limit's figure.
std::string limit_unit(const Limit& limit);

/// A value of the limit's figure with its unit.
std::string describe_figure(const Limit& limit, double value);

}  // namespace gridwright
