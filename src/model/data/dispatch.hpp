#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/series.hpp"
#include "model/data/dimension.hpp"
#include "model/data/flow_role.hpp"
#include "model/data/sizes.hpp"
#include "model/data/vintage.hpp"

namespace gridwright {

/// A column of the dispatch, such as a storage's level.
struct ResultSeries {
  std::string owner;
  std::string name;
  Dimension dimension = Dimension::power;
  Series values;
  bool of_bus = false;  ///< Whether the owner is a bus or a part of the whole system, and not an asset.
  FlowRole role = FlowRole::none;
  int bus = 0;  ///< The bus whose balance it is in, if `sign` is not 0, or that of a reactive load.

  [[nodiscard]] int sign() const { return direction_of(role); }
  [[nodiscard]] std::string title() const { return owner + "." + name; }
};

/// The sizes and the operation of one block, in the user's terms. Asking for a name that it does not hold is a mistake
/// in the code, and throws std::logic_error. Columns that an asset may lack are selected by their role.
class Dispatch {
 public:
  void add(ResultSeries column);
  /// The same, but it replaces a column of that owner and name.
  void set(ResultSeries column);
  void add(ChosenSize size);
  void add(const std::string& size, const Vintage& vintage) { vintages_[size].push_back(vintage); }

  [[nodiscard]] const std::vector<ResultSeries>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<ChosenSize>& sizes() const { return sizes_; }
  [[nodiscard]] bool has(const std::string& owner, const std::string& name) const {
    return index_.contains({owner, name});
  }
  [[nodiscard]] const Series& series(const std::string& owner, std::string_view name) const;
  [[nodiscard]] const ChosenSize& chosen_size(std::string_view name) const;
  [[nodiscard]] double size(std::string_view name) const { return chosen_size(name).total; }
  /// In a stage of a pathway, the additions to a size that are in service.
  [[nodiscard]] std::vector<Vintage> vintages(const std::string& size) const {
    return vintages_.contains(size) ? vintages_.at(size) : std::vector<Vintage>();
  }

  /// An owner's columns with this role.
  [[nodiscard]] std::vector<const ResultSeries*> with_role(const std::string& owner, FlowRole role) const;
  /// Their sum, which is 0 if there are none.
  [[nodiscard]] Series sum(const std::string& owner, FlowRole role) const;
  /// The sum over all owners.
  [[nodiscard]] Series sum(FlowRole role) const;

 private:
  std::vector<ResultSeries> columns_;
  std::vector<ChosenSize> sizes_;
  std::map<std::string, std::size_t, std::less<>> size_index_;
  std::map<std::string, std::vector<Vintage>> vintages_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_;
};

}  // namespace gridwright
