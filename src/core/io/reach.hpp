#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

/// Decides which files this process can read. All reading goes through here, so that a job of the service sees only its
/// own files.
namespace gridwright::reach {

/// Allows only these paths from now on, and maps each to a real file. Call it before any thread starts.
void confine(const std::map<std::string, std::string>& real_by_path);
bool is_confined();

/// The file to open for a path; absent if the path is not allowed.
std::optional<std::string> real_path(const std::string& path);
/// A path may lead into a zip archive as into a folder. This gives the archive and the name within it, if it does.
std::optional<std::pair<std::string, std::string>> split_at_archive(const std::string& path);
/// The names of the files in the same folder as the path. The folder is not in an archive.
std::vector<std::string> names_beside(const std::string& path);
bool is_same_file(const std::string& one, const std::string& other);
/// Text that changes when the file does.
std::string version_of(const std::string& path);

/// Makes `real_path` add each path to this list, until it is called with null. It is not thread-safe.
void watch(std::vector<std::string>* paths);

}  // namespace gridwright::reach
