#pragma once

#include <fstream>
#include <map>
#include <mutex>
#include <string>

#include "studies/batch/batch.hpp"

namespace gridwright {

/// A finding without its labels as one line, and the way back.
std::string line_of(const BatchRow& finding, const std::string& key = "");
BatchRow finding_in(const std::string& line);

/// Finished points by a fingerprint of all that decides them, a line each. Safe to share between threads.
class Journal {
 public:
  /// Keeps nothing if the path is empty.
  explicit Journal(std::string path);

  [[nodiscard]] const BatchRow* find(const std::string& key) const;
  /// Throws std::system_error.
  void add(const std::string& key, const BatchRow& finding);

 private:
  std::string path_;
  std::map<std::string, BatchRow> earlier_;
  std::mutex mutex_;
  std::ofstream file_;
  int error_ = 0;
};

}  // namespace gridwright
