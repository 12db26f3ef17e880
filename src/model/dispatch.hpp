#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/series.hpp"
#include "model/terms.hpp"

namespace gridwright {

/// A column of the dispatch, such as a storage's level.
struct ResultSeries {
  std::string owner;
  std::string name;
  Dimension dimension = Dimension::power;
  Series values;
  bool of_bus = false;
  int bus = 0;
  int sign = 0;  ///< 1 for a power that enters `bus`, -1 for one that leaves it, 0 for anything else.

  [[nodiscard]] std::string title() const { return owner + "." + name; }
};

struct ChosenSize {
  std::string owner;
  std::string name;
  Dimension dimension = Dimension::power;
  double total = 0;
  double existing = 0;
};

/// Total sizes by their names in results.
using Design = std::map<std::string, double, std::less<>>;

/// What is built and how it runs, in the user's terms.
class Dispatch {
 public:
  void add(ResultSeries trace);
  void add(ChosenSize size) { sizes_.push_back(std::move(size)); }

  [[nodiscard]] const std::vector<ResultSeries>& traces() const { return traces_; }
  [[nodiscard]] const std::vector<ChosenSize>& sizes() const { return sizes_; }
  [[nodiscard]] bool has(const std::string& owner, const std::string& name) const {
    return index_.contains({owner, name});
  }
  /// 0 if the asset has no such column.
  [[nodiscard]] Series trace(const std::string& owner, std::string_view name) const;
  /// 0 if there is no such size.
  [[nodiscard]] double size(std::string_view name) const;

 private:
  std::vector<ResultSeries> traces_;
  std::vector<ChosenSize> sizes_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_;
};

}  // namespace gridwright
