#include "core/io/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <system_error>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/io/archive.hpp"
#include "core/io/input_files.hpp"
#include "core/io/reach.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

std::string similar_file(const fs::path& path) {
  std::string suggestion = suggest(path.filename().string(), files_beside(path));
  if (suggestion.starts_with("Did")) return suggestion;
  if (reach::split_at_archive(path)) return "Put the file into the archive.";
  return reach::is_confined() ? "A job reads only your uploads. Upload the file, and write its name without a folder."
                              : "Check the path; in a scenario it is relative to the scenario.";
}

[[noreturn]] void cannot_read(const std::string& path, int error) {
  refuse({}, {"unreadable-file", fmt::format("Cannot read '{}': {}.", path, std::generic_category().message(error)),
              error == ENOENT ? similar_file(path) : "Name a file that you may read."});
}

[[noreturn]] void cannot_write(const std::string& path, int error) {
  throw std::system_error(error, std::generic_category(), fmt::format("Cannot write '{}'", printable(path)));
}

void check_file_size(const std::string& path, std::uintmax_t bytes, std::size_t most_bytes) {
  if (bytes <= most_bytes) return;
  refuse({path}, {"past-limit", fmt::format("The file is past the limit of {} MB.", most_bytes / 1'000'000),
                  "Keep long series in data files, cut to the columns and years that you need."});
}

std::string read_packed(const std::string& archive, const std::string& name, std::size_t most_bytes) {
  UnpackedBytes unpacked(archive);
  ZipArchive zip(read_file(archive, most::data_bytes), unpacked);
  zip.check_whole_size();
  const std::string path = archive + "/" + name;
  if (!zip.has(name)) cannot_read(path, ENOENT);
  check_file_size(path, zip.size_of(name), most_bytes);
  return zip.load(name);
}

}  // namespace

std::vector<std::string> files_in_archive(const std::string& archive) {
  UnpackedBytes unpacked(archive);
  return ZipArchive(read_file(archive, most::data_bytes), unpacked).names();
}

std::vector<std::string> files_beside(const std::string& path) {
  const auto packed = reach::split_at_archive(path);
  if (!packed) return reach::names_beside(path);
  std::vector<std::string> names;
  for (const fs::path file : files_in_archive(packed->first)) {
    if (file.parent_path() == fs::path(packed->second).parent_path()) names.push_back(file.filename());
  }
  return names;
}

std::string read_file(const std::string& path, std::size_t most_bytes) {
  if (const auto packed = reach::split_at_archive(path)) return read_packed(packed->first, packed->second, most_bytes);
  const std::optional<std::string> real = reach::real_path(path);
  if (!real) cannot_read(path, ENOENT);
  const Descriptor file(::open(real->c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number() < 0) cannot_read(path, errno);
  ReadLog::record(*real);
  std::string content;
  std::error_code no_size;
  if (const std::uintmax_t size = fs::file_size(*real, no_size); !no_size) {
    check_file_size(path, size, most_bytes);
    content.reserve(size);
  }
  std::array<char, 1U << 16U> block;
  while (true) {
    const ssize_t length = ::read(file.number(), block.data(), block.size());
    if (length == 0) return content;
    if (length < 0 && errno != EINTR) cannot_read(path, errno);
    if (length < 0) continue;
    check_file_size(path, content.size() + length, most_bytes);
    content.append(block.data(), length);
  }
}

AtomicFiles::~AtomicFiles() {
  for (const Pending& file : pending_) ::unlink(file.temporary.c_str());
}

void AtomicFiles::write(const std::string& path, std::string_view content) {
  static std::atomic<int> serial = 0;
  const fs::path target(path);
  std::error_code error;
  if (target.has_parent_path()) fs::create_directories(target.parent_path(), error);
  if (error) cannot_write(path, error.value());
  // Renaming would replace a device or a pipe instead of writing to it.
  if (fs::exists(target, error) && !fs::is_regular_file(target, error)) {
    cannot_write(path, fs::is_directory(target, error) ? EISDIR : EINVAL);
  }
  const fs::path temporary = target.parent_path() / fmt::format(".gridwright-{}-{}.tmp", ::getpid(), serial++);
  const Descriptor file(::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.number() < 0) cannot_write(path, errno);
  pending_.push_back({temporary.string(), path});
  while (!content.empty()) {
    const ssize_t length = ::write(file.number(), content.data(), content.size());
    if (length < 0 && errno != EINTR) cannot_write(path, errno);
    if (length > 0) content.remove_prefix(length);
  }
  if (::fdatasync(file.number()) != 0) cannot_write(path, errno);
}

void AtomicFiles::write_by(const std::string& path, const std::function<void(const std::string&)>& fill) {
  write(path, "");
  fill(pending_.back().temporary);
  const Descriptor file(::open(pending_.back().temporary.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number() < 0 || ::fdatasync(file.number()) != 0) cannot_write(path, errno);
}

void AtomicFiles::commit() {
  for (const Pending& file : pending_) {
    if (::rename(file.temporary.c_str(), file.target.c_str()) != 0) cannot_write(file.target, errno);
  }
  // The new names survive a power cut only once their folder is on the disk. Some file systems cannot do that.
  if (!pending_.empty()) {
    const fs::path folder = fs::absolute(pending_.front().target).parent_path();
    ::fsync(Descriptor(::open(folder.c_str(), O_RDONLY | O_CLOEXEC)).number());
  }
  pending_.clear();
}

void check_writable(const std::string& folder) {
  std::error_code error;
  fs::path existing = fs::absolute(folder);
  while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
  if (!fs::is_directory(existing, error)) cannot_write(folder, ENOTDIR);
  if (::access(existing.c_str(), W_OK) != 0) cannot_write(folder, errno);
}

void write_file(const std::string& path, std::string_view content) {
  AtomicFiles files;
  files.write(path, content);
  files.commit();
}

}  // namespace gridwright
