#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "finance/annuity.hpp"
#include "model/annotations.hpp"
#include "model/cost_term.hpp"
#include "model/data/sizes.hpp"
#include "model/data/vintage.hpp"
#include "program/builder.hpp"

namespace gridwright {

/// What is added to a size. Both expressions are known, or have one linking column.
struct Addition {
  Expression amount;
  Expression is_installed;  ///< 1 if the set-up cost is paid.
};

/// A vintage whose amount may still be open.
struct PlannedVintage {
  Vintage terms;
  Addition addition;
};

/// One size of an asset in the program.
struct Capacity {
  /// The same size counted in panels, turbines or square metres.
  struct Pieces {
    std::string key;
    double rating = 1;  ///< In kW for each.
  };
  /// An upper bound of the scenario that is the bound of a column.
  struct Bound {
    std::string key;  ///< "max" or "max_added".
    double value = 0;
    Expression bounded;
  };

  std::string key;  ///< The asset's key, such as "size" or "power".
  Dimension dimension = Dimension::power;
  Expression standing;  ///< What exists, and what earlier stages have added and is still in service.
  Addition addition;
  Expression faded;  ///< What degradation has taken from the sum of those two.
  /// Their sum less `faded`, as operation uses it. It is known if the size is fixed, and otherwise has one column.
  Expression usable;
  Expression total;  ///< The same before degradation.
  std::vector<Bound> bounds;
  std::optional<Pieces> pieces;
  std::vector<PlannedVintage> vintages;  ///< In a pathway, those in service, with this stage's last.
};

/// The investment decisions of one stage, and their yearly costs in one scenario. It is built before the blocks that
/// read their sizes from it. Its columns and rows belong to no step.
class CapacityPlan {
 public:
  using Capacities = std::map<std::pair<std::string, std::string>, Capacity>;

  /// The plans that this one builds on. Either may be null, and both have to outlive it.
  struct Links {
    const CapacityPlan* earlier = nullptr;  ///< The previous stage in the same scenario.
    const CapacityPlan* twin = nullptr;     ///< The same stage in another scenario, whose decisions it shares.
  };

  /// `design` fixes the sizes that it names. In a pathway it counts what exists and this stage's addition alone.
  CapacityPlan(Builder builder, Design design, Links links);

  /// Throws std::logic_error if the asset has declared no such size.
  [[nodiscard]] const Capacity& at(const std::string& owner, const std::string& key) const;
  /// By owner and key.
  [[nodiscard]] const Capacities& capacities() const { return capacities_; }
  [[nodiscard]] const std::vector<CostTerm>& costs() const { return costs_; }
  /// The rows that can make it or an earlier stage infeasible.
  [[nodiscard]] const std::vector<Condition>& conditions() const { return conditions_; }
  /// Adds the total of each group of interchangeable units. Call it once, after the last asset.
  void finish();

 private:
  friend class CapacityBuilder;

  Builder builder_;
  Design design_;
  Links links_;
  Capacities capacities_;
  std::map<std::string, Expression> unit_groups_;
  std::vector<CostTerm> costs_;
  std::vector<Condition> conditions_;
};

/// All that one asset sees while it declares its sizes and what they cost.
class CapacityBuilder {
 public:
  CapacityBuilder(CapacityPlan& plan, std::string owner, const Economics& economics)
      : plan_(plan), owner_(std::move(owner)), economics_(economics) {}

  [[nodiscard]] const Economics& economics() const { return economics_; }
  /// The total that the plan's design gives to a size; absent if the design leaves it open.
  [[nodiscard]] std::optional<double> designed(const std::string& key) const;
  /// What earlier stages have added to a size, as far as it is still in service.
  [[nodiscard]] std::vector<PlannedVintage> earlier_vintages(const std::string& key) const;
  /// The size as another scenario has left it to the optimiser; null if none has.
  [[nodiscard]] const Capacity* open_twin(const std::string& key) const;

  Expression decision(std::string name, const Column& column);
  /// A column that equals a sum of decisions. If its bounds may conflict with that sum, `condition` explains it.
  Expression sum_of(const std::string& name, const Expression& sum, const Column& column,
                    std::optional<Condition> condition = {});
  /// At most one of two decisions may be above zero.
  void exclude(const Expression& first, const Expression& second) { plan_.builder_.exclude(first, second, true); }
  /// Declares that these units could nearly as well be added to any other asset of the group. Branch and bound then
  /// decides the group's total first.
  void join_unit_group(const std::string& group, const Expression& units) { plan_.unit_groups_[group] += units; }
  /// A running cost before tax.
  void cost_per_year(Cost category, const Expression& amount);
  /// The annuity of `count` times an outlay, after tax and incentives.
  void invest(const Outlay& outlay, const Expression& count);
  /// Adds a size, and the annuities of its vintages.
  void add(Capacity capacity);

 private:
  CapacityPlan& plan_;
  std::string owner_;
  const Economics& economics_;
};

}  // namespace gridwright
