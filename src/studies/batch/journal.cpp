#include "studies/batch/journal.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>
#include <system_error>

#include "core/text.hpp"

namespace gridwright {

using nlohmann::json;

std::string line_of(const BatchRow& finding, const std::string& key) {
  json entry{{"key", key}, {"status", finding.status}, {"message", finding.message}, {"figures", json::array()}};
  for (const Indicator& figure : finding.figures)
    entry["figures"].push_back({figure.name, figure.label, figure.unit, figure.value ? json(*figure.value) : json()});
  return entry.dump(-1, ' ', false, json::error_handler_t::replace);
}

namespace {

BatchRow finding_of(const json& entry) {
  BatchRow finding{{}, entry.at("status"), entry.at("message")};
  for (const json& figure : entry.at("figures")) {
    finding.figures.push_back({figure.at(0), figure.at(1), figure.at(2),
                               figure.at(3).is_null() ? std::nullopt : std::optional(figure.at(3).get<double>())});
  }
  return finding;
}

}  // namespace

BatchRow finding_in(const std::string& line) { return finding_of(json::parse(line)); }

Journal::Journal(std::string path) : path_(std::move(path)) {
  std::ifstream lines(path_);
  for (std::string line; std::getline(lines, line);) {
    try {
      const json entry = json::parse(line);
      earlier_[entry.at("key")] = finding_of(entry);
    } catch (const json::exception&) {
      continue;  // a crash can leave half a line, whose point is solved again
    }
  }
}

const BatchRow* Journal::find(const std::string& key) const {
  const auto found = earlier_.find(key);
  return found == earlier_.end() ? nullptr : &found->second;
}

void Journal::add(const std::string& key, const BatchRow& finding) {
  if (path_.empty()) return;
  const std::scoped_lock lock(mutex_);
  if (!file_.is_open()) {
    std::filesystem::create_directories(std::filesystem::absolute(path_).parent_path());
    file_.open(path_, std::ios::app);
  }
  // A stream that has failed tries no more, so only the first thread learns the cause.
  if (error_ == 0 && !(file_ << '\n' << line_of(finding, key) << std::flush)) error_ = errno == 0 ? EIO : errno;
  if (error_ != 0) throw std::system_error(error_, std::generic_category(), "Cannot write '" + printable(path_) + "'");
}

}  // namespace gridwright
