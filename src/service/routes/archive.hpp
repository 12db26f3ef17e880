#pragma once

#include <map>
#include <string>

namespace gridwright::service {

/// A zip file of contents by name.
std::string zip_of(const std::map<std::string, std::string>& files);

}  // namespace gridwright::service
