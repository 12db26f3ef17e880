#include "model/block_builder.hpp"

#include <algorithm>

#include "model/block_model.hpp"

namespace gridwright {

BlockBuilder::BlockBuilder(BlockModel& model, std::string owner, Place place)
    : model_(model), block_(model.block), owner_(std::move(owner)), place_(std::move(place)) {}

const Economics& BlockBuilder::economics() const { return model_.economics; }

Expression BlockBuilder::capacity(const std::string& key) {
  const Capacity& size = model_.capacity_plan.at(owner_, key);
  model_.sizes.push_back({{owner_, size_name(owner_, key), size.dimension, 0, size.standing.constant[0]}, &size});
  if (const std::optional<Capacity::Pieces>& pieces = size.pieces)
    model_.sizes.push_back(
        {{owner_, size_name(owner_, pieces->key), Dimension::count, 0, size.standing.constant[0] / pieces->rating},
         &size,
         pieces->rating});
  if (size.usable.is_known()) return size.usable;
  const std::string written = size.pieces ? size.pieces->key : key;
  note_missing_bound(size.usable, key, written + ".max");
  for (const Capacity::Bound& bound : size.bounds) {
    model_.annotations.limits.push_back(
        {.limit = {owner_ + "." + written + "." + bound.key, std::string(unit_of(size.dimension)), {}, bound.value},
         .size = bound.bounded});
  }
  return size.usable;
}

Expression BlockBuilder::variable(std::string name, const Series& upper, double tie_break_weight) {
  return model_.builder.add_columns({owner_, std::move(name), tie_break_weight}, upper);
}

Expression BlockBuilder::signed_variable(std::string name, const Series& lower, const Series& upper) {
  return model_.builder.add_signed_columns({owner_, std::move(name)}, lower, upper);
}

Expression BlockBuilder::binary(std::string name) {
  return model_.builder.add_columns({owner_, std::move(name), 0, true}, 1.0, true);
}

Expression BlockBuilder::implied_binary(std::string name) {
  return model_.builder.add_columns({owner_, std::move(name), 0, true}, 1.0);
}

Expression BlockBuilder::below_all(const std::string& name, const std::vector<Expression>& bounds) {
  if (bounds.size() == 1) return bounds.front();
  Expression least = variable(name);
  for (std::size_t index = 0; index < bounds.size(); ++index)
    require(name + "_" + std::to_string(index), least <= bounds[index]);
  return least;
}

Expression BlockBuilder::decision(std::string name, const Column& column) {
  return model_.builder.add_linking_column({owner_, std::move(name)}, column);
}

std::vector<Expression> BlockBuilder::decisions(std::string name, int count, const Column& column) {
  return model_.builder.add_linking_columns({owner_, std::move(name)}, column, count);
}

void BlockBuilder::require(std::string name, const Relation& relation, const Series& where) {
  model_.builder.add_bounds({owner_, std::move(name)}, relation, where);
}

void BlockBuilder::require(std::string name, const Relation& relation, const Series& where, Condition condition) {
  note_condition(std::move(condition), model_.builder.add_rows({owner_, std::move(name)}, relation, where));
}

void BlockBuilder::require_between(std::string name, const Expression& expression, const Series& lower,
                                   const Series& upper, Condition condition) {
  note_condition(std::move(condition), model_.builder.add_ranges({owner_, std::move(name)}, expression, lower, upper));
}

void BlockBuilder::require_sum(std::string name, const Expression& each_step, int first, int end,
                               const Relation& relation, std::optional<Condition> condition) {
  const int row = model_.builder.add_linking_row({owner_, std::move(name)}, each_step, first, end, relation);
  if (condition) note_condition(std::move(*condition), row);
}

void BlockBuilder::exclude(const Expression& first, const Expression& second, bool enforced) {
  model_.builder.exclude(first, second, enforced);
}

void BlockBuilder::cost_per_hour(std::optional<Cost> category, const Expression& rate) {
  cost_per_step(category, axis().step_hours() * rate);
}

void BlockBuilder::cost_per_step(std::optional<Cost> category, const Expression& amount) {
  if (!amount.is_zero())
    model_.costs.push_back({owner_, category, &block_, after_tax(category) * axis().weights() * amount, true});
}

void BlockBuilder::cost(std::optional<Cost> category, const Expression& amount) {
  if (!amount.is_zero()) model_.costs.push_back({owner_, category, &block_, after_tax(category) * amount});
}

void BlockBuilder::report(std::string name, const Expression& expression, Dimension dimension, FlowRole role) {
  model_.flows.add({.owner = owner_, .name = std::move(name), .dimension = dimension, .role = role}, expression);
}

void BlockBuilder::derive(std::string name, Dimension dimension,
                          std::function<double(std::span<const double>, int)> value) {
  model_.flows.add({{owner_, std::move(name), dimension}, std::move(value)});
}

void BlockBuilder::connect(std::string_view name, FlowRole role, int bus) {
  model_.flows.connect(owner_, name, role, bus);
}

void BlockBuilder::supply(std::string_view name, FlowRole role, int bus, double renewable, const Series& emissions) {
  connect(name, role, bus);
  const Expression& power = model_.flows.at(owner_, name);
  count(EnergyTotal::supply, bus, power);
  count(EnergyTotal::renewable, bus, renewable * power);
  count(EnergyTotal::emissions, bus, emissions * power);
  cost_per_hour(Cost::carbon, economics().carbon_escalation.levelised * economics().carbon_price * emissions * power);
}

void BlockBuilder::count(EnergyTotal total, int bus, const Expression& rate) { model_.flows.count(total, bus, rate); }

void BlockBuilder::share_pro_rata(const ProRataFlow& terms, const Expression& flow) {
  model_.builder.share(terms, flow);
}

void BlockBuilder::carry_over(StateVariable variable) {
  if (!slice().is_partial) return;
  variable.owner = owner_;
  model_.state_variables.push_back(std::move(variable));
}

void BlockBuilder::carry_over(StateVariable variable, const BillingPeriod& period) {
  if (!slice().is_partial) return;
  // The end of the horizon does not end a billing period, since a live plan's horizon moves on with time.
  const int last = slice().horizon.steps() - 1;
  if (const int end = std::max(period.end_step(), period.kept_until); end <= last) variable.until = end;
  variable.name_at = [period, last, name = variable.name](int step) {
    return period.state_key(name, std::min(step, last));
  };
  variable.name = variable.name_at(slice().first);
  carry_over(std::move(variable));
}

void BlockBuilder::note_missing_bound(const Expression& variable, std::string what, std::string key) {
  model_.annotations.missing_bounds.push_back({place_, std::move(what), std::move(key), variable.terms.front()});
}

void BlockBuilder::warn(const Problem& problem) { model_.annotations.warnings.push_back(locate(place_, problem)); }

void BlockBuilder::note_condition(Condition condition, int first_row) {
  condition.place = place_;
  condition.first_row = first_row;
  condition.end_row = model_.program().row_count();
  model_.annotations.conditions.push_back(std::move(condition));
}

}  // namespace gridwright
