#pragma once

#include <string>

#include "importers/imported.hpp"

namespace gridwright::importers::mvs {

/// With `is_exact`, the scenario gives the same linear program as MVS, including its errors. Throws InputError.
Imported import_project(const std::string& path, bool is_exact);

}  // namespace gridwright::importers::mvs
