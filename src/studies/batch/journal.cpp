#include "studies/batch/journal.hpp"

#include <filesystem>
#include <system_error>

#include "core/text.hpp"
#include "studies/batch/serialization.hpp"

namespace gridwright {

Journal::Journal(std::string path) : path_(std::move(path)) {
  std::ifstream lines(path_);
  for (std::string line; std::getline(lines, line);) {
    try {
      auto [key, row] = keyed_row_from_text(line);
      earlier_[key] = std::move(row);
    } catch (const std::exception&) {
      continue;  // A crash can leave half a line. That point is solved again.
    }
  }
}

const BatchRow* Journal::find(const std::string& key) const {
  const auto found = earlier_.find(key);
  return found == earlier_.end() ? nullptr : &found->second;
}

void Journal::add(const std::string& key, const BatchRow& row) {
  if (path_.empty()) return;
  const std::scoped_lock lock(mutex_);
  if (!file_.is_open()) {
    std::filesystem::create_directories(std::filesystem::absolute(path_).parent_path());
    file_.open(path_, std::ios::app);
  }
  // A failed stream does not set errno again, so the first cause is kept for the other threads.
  if (error_ == 0 && !(file_ << '\n' << row_to_text(row, key) << std::flush)) error_ = errno == 0 ? EIO : errno;
  if (error_ != 0) throw std::system_error(error_, std::generic_category(), "Cannot write '" + printable(path_) + "'");
}

}  // namespace gridwright
