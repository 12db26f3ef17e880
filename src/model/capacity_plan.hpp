#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/bounds.hpp"
#include "finance/annuity.hpp"
#include "model/cost_term.hpp"
#include "model/data/sizes.hpp"
#include "program/builder.hpp"

namespace gridwright {

/// One size of an asset in the program.
struct Capacity {
  /// The same size counted in panels, turbines or square metres.
  struct Pieces {
    std::string key;
    double rating = 1;  ///< In kW for each.
  };

  std::string key;  ///< The asset's key, such as "size" or "power".
  Dimension dimension = Dimension::power;
  double existing = 0;
  Expression total;           ///< It is known if the size is fixed, and otherwise has one linking column.
  double highest = infinity;  ///< The scenario's bound on the total.
  std::optional<Pieces> pieces;
};

/// The investment decisions of a model, and their yearly costs. It is built once, before any block, and every block
/// reads its sizes from it. Its columns and rows belong to no step.
class CapacityPlan {
 public:
  /// `design` fixes the sizes that it names.
  CapacityPlan(Program& program, Design design) : builder_(program), design_(std::move(design)) {}

  /// Throws std::logic_error if the asset has declared no such size.
  [[nodiscard]] const Capacity& at(const std::string& owner, const std::string& key) const;
  [[nodiscard]] const std::vector<CostTerm>& costs() const { return costs_; }
  /// Adds the total of each group of interchangeable units. Call it once, after the last asset.
  void finish();

 private:
  friend class CapacityBuilder;

  Builder builder_;
  Design design_;
  std::map<std::pair<std::string, std::string>, Capacity> capacities_;
  std::map<std::string, Expression> unit_groups_;
  std::vector<CostTerm> costs_;
};

/// All that one asset sees while it declares its sizes and what they cost.
class CapacityBuilder {
 public:
  CapacityBuilder(CapacityPlan& plan, std::string owner, const Economics& economics)
      : plan_(plan), owner_(std::move(owner)), economics_(economics) {}

  [[nodiscard]] const Economics& economics() const { return economics_; }
  /// The total that the plan's design gives to a size; absent if the design leaves it open.
  [[nodiscard]] std::optional<double> designed(const std::string& key) const;

  Expression decision(std::string name, const Column& column);
  /// At most one of two decisions may be above zero.
  void exclude(const Expression& first, const Expression& second) { plan_.builder_.exclude(first, second, true); }
  /// Declares that these units could nearly as well be added to any other asset of the group. Branch and bound then
  /// decides the group's total first.
  void join_unit_group(const std::string& group, const Expression& units) { plan_.unit_groups_[group] += units; }
  void cost_per_year(Cost category, const Expression& amount);
  void add(Capacity capacity);

 private:
  CapacityPlan& plan_;
  std::string owner_;
  const Economics& economics_;
};

}  // namespace gridwright
