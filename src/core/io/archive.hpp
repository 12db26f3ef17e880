#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

/// gzip and zip. Everything here throws InputError.
namespace gridwright {

/// Counts all that is unpacked from one file, at any depth, against the limit.
class UnpackedBytes {
 public:
  explicit UnpackedBytes(std::string path) : file(std::move(path)) {}

  void add(std::size_t bytes);

  const std::string file;

 private:
  std::size_t total_ = 0;
};

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }
inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

std::string gunzip(std::string_view bytes, UnpackedBytes& unpacked);

/// A zip archive in memory, from which single files can be unpacked.
class ZipArchive {
 public:
  ZipArchive(std::string bytes, UnpackedBytes& unpacked);

  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> names() const;
  /// The name of its only data file. Notes, licences and hidden files do not count.
  [[nodiscard]] std::string data_file() const;
  /// The unpacked size that the archive states for a file.
  [[nodiscard]] std::size_t size_of(const std::string& name) const;
  /// Refuses at once if all its files together would be past the limit.
  void check_whole_size() const;
  /// Returns empty text if there is no such file. Each call counts against the limit on unpacked bytes.
  std::string load(const std::string& name);

 private:
  const std::string bytes_;
  UnpackedBytes& unpacked_;
  std::unique_ptr<zip, void (*)(zip*)> handle_;
};

}  // namespace gridwright
