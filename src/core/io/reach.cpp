#include "core/io/reach.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/text.hpp"

namespace gridwright::reach {
namespace {

namespace fs = std::filesystem;

std::optional<std::map<std::string, std::string>> only;
std::vector<std::string>* watched = nullptr;

std::string plain(const std::string& path) { return fs::path(path).lexically_normal().string(); }

}  // namespace

void confine(const std::map<std::string, std::string>& real_by_path) {
  only.emplace();
  for (const auto& [path, real] : real_by_path) (*only)[plain(path)] = real;
}

bool is_confined() { return only.has_value(); }

std::optional<std::string> real_path(const std::string& path) {
  if (watched != nullptr) watched->push_back(path);
  if (!only) return path;
  const auto found = only->find(plain(path));
  return found == only->end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::pair<std::string, std::string>> split_at_archive(const std::string& path) {
  constexpr std::string_view mark = ".zip/";
  const std::string whole = plain(path);
  const std::string lowered = lower(whole);
  for (std::size_t found = lowered.find(mark); found != std::string::npos; found = lowered.find(mark, found + 1)) {
    const std::string archive = whole.substr(0, found + mark.size() - 1);
    std::error_code absent;
    if (only ? only->contains(archive) : fs::is_regular_file(archive, absent))
      return std::pair(archive, whole.substr(found + mark.size()));
  }
  return std::nullopt;
}

std::vector<std::string> names_beside(const std::string& path) {
  std::vector<std::string> names;
  if (only) {
    for (const auto& entry : *only) {
      const fs::path known(entry.first);
      if (known.parent_path() == fs::path(plain(path)).parent_path()) names.push_back(known.filename());
    }
    return names;
  }
  std::error_code error;
  const fs::path folder = fs::path(path).parent_path();
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error))
    names.push_back(entry.path().filename());
  return names;
}

bool is_same_file(const std::string& one, const std::string& other) {
  std::error_code error;
  return plain(one) == plain(other) || (!only && fs::equivalent(one, other, error));
}

std::string version_of(const std::string& path) {
  if (only) return "";
  if (const auto packed = split_at_archive(path)) return version_of(packed->first);
  std::error_code error;
  return fmt::format("{} {}", fs::file_size(path, error), fs::last_write_time(path, error).time_since_epoch().count());
}

void watch(std::vector<std::string>* paths) { watched = paths; }

}  // namespace gridwright::reach
