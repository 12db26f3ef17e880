#pragma once

#include <set>
#include <string>

namespace gridwright {

/// The files that a command has read, which it may neither replace nor delete.
class InputFiles {
 public:
  /// An empty path names no file.
  void add(const std::string& path);
  void add(const InputFiles& others);

  /// Whether a path leads to one of them: by any spelling, symbolic link or hard link.
  [[nodiscard]] bool includes(const std::string& path) const;
  /// Throws InputError with this fix if `output` is one of them.
  void protect_from(const std::string& output, const std::string& fix) const;
  /// The paths are absolute.
  [[nodiscard]] const std::set<std::string>& paths() const { return paths_; }

 private:
  std::set<std::string> paths_;
};

/// While it exists, it records the files that `read_file` opens on the calling thread.
class ReadLog {
 public:
  ReadLog();
  ReadLog(const ReadLog&) = delete;
  ReadLog& operator=(const ReadLog&) = delete;
  ~ReadLog();

  static void record(const std::string& path);
  [[nodiscard]] const InputFiles& files() const { return files_; }

 private:
  ReadLog* outer_;
  InputFiles files_;
};

/// The absolute path that would be written once missing folders are created, so that "new/../a.csv" is "a.csv".
/// Symbolic links are followed in all parts but the last.
std::string write_target(const std::string& path);

/// Throws InputError with this fix if writing to the path would replace anything, even a broken link.
void refuse_existing(const std::string& path, const std::string& fix);

}  // namespace gridwright
