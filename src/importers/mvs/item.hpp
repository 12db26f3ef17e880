#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/series.hpp"
#include "input/yaml/document.hpp"

namespace gridwright::importers::mvs {

/// What is needed to read a series of the project.
struct SeriesSource {
  std::string folder;
  int steps = 0;
  Diagnostics& diagnostics;
};

/// The parameters of one MVS asset or table. It tracks which have been read. All methods throw InputError.
class Item {
 public:
  Item(const Node& node, const SeriesSource& source) : node_(node), source_(source) {}

  [[nodiscard]] const std::string& name() const { return node_.key; }
  [[nodiscard]] Place place(const std::string& key) const;
  /// Null if it is absent, None or NA.
  const Node* find(const std::string& key);
  const Node& need(const std::string& key);

  std::string text(const std::string& key);
  /// One name, or a list of them.
  std::vector<std::string> names(const std::string& key);
  bool flag(const std::string& key);
  std::optional<double> optional(const std::string& key);
  double number(const std::string& key);
  /// A number, a list of them, or a column of a file.
  Series series(const std::string& key) { return series_of(need(key), key); }
  Series series_or(const std::string& key, double fallback) { return find(key) != nullptr ? series(key) : fallback; }
  /// A series for each of several flows; empty if it is not a list.
  std::vector<Series> each_of(const std::string& key, std::size_t count);
  /// The series of a demand or source, if it has one.
  std::optional<Series> profile();

  /// Warns of each parameter that was never read, except those that are only descriptions.
  void name_unused() const;

 private:
  [[nodiscard]] double number_in(const Node& value, const std::string& key) const;
  [[nodiscard]] Series series_of(const Node& value, const std::string& key) const;
  [[nodiscard]] Series fitted(const std::vector<Node>& cells, const Place& place) const;
  [[nodiscard]] Series column_of(const std::string& file, const std::string& header, const Place& place) const;

  const Node& node_;
  const SeriesSource& source_;
  std::set<std::string> used_;
};

}  // namespace gridwright::importers::mvs
