#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

/// Which files this process can read. All reading asks here, so that a job of the service sees only its own.
namespace gridwright::reach {

/// From now on these paths are the only ones, and each stands for a real file. Call it before any thread starts.
void confine(const std::map<std::string, std::string>& real_by_path);
bool is_confined();

/// The file to open for a path; absent if it is out of reach.
std::optional<std::string> real_path(const std::string& path);
/// The names in the folder of a path.
std::vector<std::string> names_beside(const std::string& path);
bool is_same_file(const std::string& one, const std::string& other);
/// Text that changes when the file does.
std::string version_of(const std::string& path);

/// From now on `real_path` adds each path to this list. Null ends that. Not for use beside other threads.
void watch(std::vector<std::string>* paths);

}  // namespace gridwright::reach
