#pragma once

#include <string>

#include "importers/imported.hpp"

namespace gridwright::importers::pypsa {

/// Reads the CSV folder of a network. Throws InputError.
Imported import_network(const std::string& path);

}  // namespace gridwright::importers::pypsa
