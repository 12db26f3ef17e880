#pragma once

#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "core/series.hpp"
#include "core/time/calendar.hpp"
#include "input/yaml/document.hpp"

namespace gridwright::importers {

Node word(std::string text);
Node figure(double number, const std::string& unit = "");
Node map_of(std::initializer_list<std::pair<std::string, Node>> entries = {});
/// Adds an entry to a map, and returns it.
Node& put(Node& map, std::string key, Node value);

/// The scenario and the series that an import is writing.
class Draft {
 public:
  std::string currency = "EUR";
  Node heading = map_of();
  Node buses = map_of();
  Node assets = map_of();
  Node limits = map_of();
  Node constraints = map_of();

  /// Sets a key to a number, or to a new column of the series. The key is left out if all values equal `usual`.
  /// Without a `unit`, the numbers are bare.
  void vary(Node& map, const std::string& key, const Series& values, const std::string& owner, double usual = 0,
            const std::string& unit = "");
  /// Notes, without repeats, a way in which the result differs from that of the other program.
  void differ(const std::string& remark);

  [[nodiscard]] std::size_t column_count() const { return columns_.size(); }
  [[nodiscard]] const std::vector<std::string>& differences() const { return differences_; }
  /// It begins with the comments and the warnings.
  [[nodiscard]] std::string yaml(std::vector<std::string> comments, const std::vector<Diagnostic>& warnings) const;
  [[nodiscard]] std::string csv(Instant start, std::int64_t step_seconds, int steps) const;

 private:
  std::vector<std::pair<std::string, Series>> columns_;
  std::vector<std::string> differences_;
};

}  // namespace gridwright::importers
