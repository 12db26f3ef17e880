#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "finance/annuity.hpp"
#include "model/annotations.hpp"
#include "model/blocks/state_variable.hpp"
#include "model/data/bus.hpp"
#include "model/data/cost.hpp"
#include "model/data/flow_role.hpp"
#include "program/builder.hpp"

namespace gridwright {

struct BlockModel;

/// Tie-break weights: how much a flow is avoided among solutions of equal cost. An export has a negative weight. That
/// is enough to carry a surplus over lines and through converters, but not to buy, burn or store anything for it.
namespace tie_break {
inline constexpr double unserved = 4;
inline constexpr double stored = 1;
inline constexpr double imported = 1;
inline constexpr double dispatched = 0.5;
inline constexpr double not_renewable = 0.05;
inline constexpr double slight = 0.01;
inline constexpr double exported = -0.2;
}  // namespace tie_break

/// All that one asset sees while it writes its operation in one block. Each expression has a value in every step of the
/// block, so an equation is written once. Series of the horizon have to go through `cut`. Equations that depend on the
/// boundary conditions are in model/formulations.
class BlockBuilder {
 public:
  /// What is written belongs to `owner`, and messages about it point to `place`.
  BlockBuilder(BlockModel& model, std::string owner, Place place);

  [[nodiscard]] const std::string& owner() const { return owner_; }
  [[nodiscard]] const Place& place() const { return place_; }
  [[nodiscard]] const Block& block() const { return block_; }
  [[nodiscard]] const TimeSlice& slice() const { return block_.slice; }
  [[nodiscard]] const Boundary& boundary() const { return block_.boundary; }
  [[nodiscard]] const TimeAxis& axis() const { return block_.axis(); }
  [[nodiscard]] Series cut(const Series& series) const { return slice().cut(series); }
  [[nodiscard]] const Economics& economics() const;
  /// For formulations and couplings. Assets do not include its header.
  [[nodiscard]] BlockModel& model() const { return model_; }

  // Columns.

  /// The usable total of a size from the capacity plan. The block's results then show that size.
  Expression capacity(const std::string& key);
  Expression variable(std::string name, const Series& upper = infinity, double tie_break_weight = 0);
  Expression signed_variable(std::string name, const Series& lower = -infinity, const Series& upper = infinity);
  Expression binary(std::string name);
  /// A continuous variable from 0 to 1 that other rows force to be whole, such as a start.
  Expression implied_binary(std::string name);
  /// A value that is at most each of these. It is a new variable only if there are several.
  Expression below_all(const std::string& name, const std::vector<Expression>& bounds);
  /// One column for the whole block, such as a peak.
  Expression decision(std::string name, const Column& column);
  std::vector<Expression> decisions(std::string name, int count, const Column& column = {});

  // Rows.

  /// A row in each step where `where` is not 0. A row with a single column becomes a bound of that column.
  void require(std::string name, const Relation& relation, const Series& where = 1);
  /// The same as rows that an explanation may name.
  void require(std::string name, const Relation& relation, const Series& where, Condition condition);
  void require_between(std::string name, const Expression& expression, const Series& lower, const Series& upper,
                       Condition condition);
  /// One row among decisions.
  void require_once(std::string name, const Relation& relation) { require_sum(std::move(name), {}, 0, 0, relation); }
  /// One row: the sum of `each_step` from `first` to before `end`, plus the relation's expression, is compared with 0.
  void require_sum(std::string name, const Expression& each_step, int first, int end, const Relation& relation,
                   std::optional<Condition> condition = {});
  /// At most one of two variables may be above zero in a step. If it is not `enforced`, it only breaks ties.
  void exclude(const Expression& first, const Expression& second, bool enforced = true);

  // Costs before tax. One without a category is a penalty.

  void cost_per_hour(std::optional<Cost> category, const Expression& rate);
  void cost_per_step(std::optional<Cost> category, const Expression& amount);
  /// An amount for the whole block.
  void cost(std::optional<Cost> category, const Expression& amount);

  // Flows.

  /// Makes an expression a column of the dispatch.
  void report(std::string name, const Expression& expression, Dimension dimension = Dimension::power,
              FlowRole role = FlowRole::none);
  /// The same for a value that is not linear in the program's columns. It is worked out from the solution.
  void derive(std::string name, Dimension dimension,
              std::function<double(std::span<const double> values, int step)> value);
  /// Puts a reported power into the balance of a bus, in the direction of its role.
  void connect(std::string_view name, FlowRole role, int bus);
  /// Connects a power that enters the system, and counts its renewable share, its emissions and their price.
  void supply(std::string_view name, FlowRole role, int bus, double renewable, const Series& emissions);
  void count(EnergyTotal total, int bus, const Expression& rate);
  /// Where costs do not decide, this flow is shared in proportion among the buses that have such a flow.
  void share_pro_rata(const ProRataFlow& terms, const Expression& flow);

  // State.

  /// The value that the previous block handed on; absent if there is none.
  [[nodiscard]] std::optional<double> initial_value(const std::string& name) const {
    return block_.initial_value(owner_, name);
  }
  /// The same for the peak or the sum of a billing period so far.
  [[nodiscard]] std::optional<double> initial_value(const std::string& name, const BillingPeriod& period) const {
    return initial_value(period.state_key(name, slice().first));
  }
  /// Hands a value on to the next block. This does nothing unless the block's slice is partial.
  void carry_over(StateVariable variable);
  void carry_over(StateVariable variable, const BillingPeriod& period);

  // Messages.

  /// Names the key that would bound a variable, in case the program turns out to be unbounded.
  void note_missing_bound(const Expression& variable, std::string what, std::string key);
  void warn(const Problem& problem);

 private:
  [[nodiscard]] double after_tax(std::optional<Cost> category) const { return category ? economics().after_tax() : 1; }
  void note_condition(Condition condition, int first_row);

  BlockModel& model_;
  const Block& block_;
  std::string owner_;
  Place place_;
};

}  // namespace gridwright
