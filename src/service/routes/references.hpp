#pragma once

#include <set>
#include <string>

#include "service/routes/inputs.hpp"

namespace gridwright::service {

/// The paths of exactly those files among the inputs that their scenarios refer to, directly or through another file.
/// Unlike `Inputs::files`, these are safe to pass on to other people.
std::set<std::string> named_files(const Inputs& inputs);

}  // namespace gridwright::service
