#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace gridwright {

/// The bytes of a file, which may lie in a zip archive, as project.zip/meter.csv does. Throws InputError if it cannot
/// be read or is larger than `most_bytes`.
std::string read_file(const std::string& path, std::size_t most_bytes);
/// The names of the files in the same folder as the path, also within a zip archive. Throws InputError.
std::vector<std::string> files_beside(const std::string& path);
/// The paths of all files within a zip archive. Throws InputError.
std::vector<std::string> files_in_archive(const std::string& archive);

/// Writes files beside their targets and moves them into place together, so that a failure leaves earlier ones whole.
/// Throws std::system_error.
class AtomicFiles {
 public:
  AtomicFiles() = default;
  AtomicFiles(const AtomicFiles&) = delete;
  AtomicFiles& operator=(const AtomicFiles&) = delete;
  ~AtomicFiles();

  /// Creates the folder if need be.
  void write(const std::string& path, std::string_view content);
  /// The same for a library that needs a path to write to. `fill` is called with that path.
  void write_by(const std::string& path, const std::function<void(const std::string&)>& fill);
  void commit();

 private:
  struct Pending {
    std::string temporary;
    std::string target;
  };
  std::vector<Pending> pending_;
};

void write_file(const std::string& path, std::string_view content);

/// Throws std::system_error if files cannot be put in this folder, which need not exist yet. Writes nothing.
void check_writable(const std::string& folder);

}  // namespace gridwright
