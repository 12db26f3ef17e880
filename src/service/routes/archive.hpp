#pragma once

#include <map>
#include <string>

namespace gridwright::service {

/// Returns the bytes of a zip file that holds these contents under their names.
std::string zip_of(const std::map<std::string, std::string>& files);

}  // namespace gridwright::service
