#pragma once

#include <fstream>
#include <map>
#include <mutex>
#include <string>

#include "studies/batch/batch.hpp"

namespace gridwright {

/// A file of finished rows, one on each line, from which an interrupted study resumes. A row's key is a fingerprint of
/// everything that decides its result. Several threads may use a journal at once.
class Journal {
 public:
  /// Reads the rows of earlier runs. With an empty path, the journal stores nothing.
  explicit Journal(std::string path);

  /// The row that an earlier run has stored under this key, or null.
  [[nodiscard]] const BatchRow* find(const std::string& key) const;
  /// Appends a row to the file. Throws std::system_error.
  void add(const std::string& key, const BatchRow& row);

 private:
  std::string path_;
  std::map<std::string, BatchRow> earlier_;
  std::mutex mutex_;
  std::ofstream file_;
  int error_ = 0;
};

}  // namespace gridwright
