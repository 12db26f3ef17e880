#pragma once

#include <map>
#include <set>
#include <string>

#include "model/block_builder.hpp"

namespace gridwright {

enum class Activation { up, down };

/// The columns of the dispatch as they would be if all reserve were called for in one direction, by their titles. It
/// has only those of the `owners` that would change. The names of its own rows and columns begin with `name`.
std::map<std::string, Expression> flows_at_full_activation(BlockBuilder& builder, const std::string& name,
                                                           Activation direction, const std::set<std::string>& owners);

}  // namespace gridwright
