#pragma once

#include <optional>
#include <span>

#include "input/system.hpp"
#include "model/block_model.hpp"
#include "solve/control.hpp"

/// The limit on the share of the time in which nothing is bought and no demand goes unserved.
namespace gridwright {

double self_sufficient_share(const Limit& limit, const BlockModel& model, std::span<const double> values);

/// The share of self-sufficient steps in the solution that lacks the least energy. The model must not have the limit.
std::optional<double> most_self_sufficient(const Limit& limit, const BlockModel& model, Control control);

}  // namespace gridwright
