#include "core/io/input_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/diagnostics.hpp"

namespace gridwright {
namespace {

namespace fs = std::filesystem;

thread_local ReadLog* current_log = nullptr;

auto find_same_file(const std::set<std::string>& paths, const std::string& path) {
  const std::string target = write_target(path);
  return std::find_if(paths.begin(), paths.end(), [&](const std::string& each) {
    std::error_code absent;
    return fs::equivalent(each, target, absent);
  });
}

}  // namespace

void InputFiles::add(const std::string& path) {
  if (!path.empty()) paths_.insert(fs::absolute(path));
}

void InputFiles::add(const InputFiles& others) { paths_.insert(others.paths_.begin(), others.paths_.end()); }

bool InputFiles::includes(const std::string& path) const { return find_same_file(paths_, path) != paths_.end(); }

void InputFiles::protect_from(const std::string& output, const std::string& fix) const {
  const auto input = find_same_file(paths_, output);
  if (input == paths_.end()) return;
  refuse({output}, {"overwrites-input", fmt::format("Writing this would overwrite the input '{}'.", *input), fix});
}

ReadLog::ReadLog() : outer_(std::exchange(current_log, this)) {}
ReadLog::~ReadLog() { current_log = outer_; }

void ReadLog::record(const std::string& path) {
  for (ReadLog* log = current_log; log != nullptr; log = log->outer_) log->files_.add(path);
}

std::string write_target(const std::string& path) {
  if (path.empty()) return path;
  const fs::path whole = fs::absolute(path);
  fs::path folder;
  // The path is resolved one part at a time, since a ".." after a missing folder leads back to folders that may be
  // links.
  for (const fs::path& part : whole.parent_path()) {
    folder /= part;
    std::error_code error;
    if (fs::path resolved = fs::weakly_canonical(folder, error); !error) folder = std::move(resolved);
  }
  return folder / whole.filename();
}

void refuse_existing(const std::string& path, const std::string& fix) {
  std::error_code absent;
  if (fs::exists(fs::symlink_status(write_target(path), absent)))
    refuse({path}, {"file-exists", "This exists already, and is left as it is.", fix});
}

}  // namespace gridwright
