#include "solve/ipm/standard_form.hpp"

#include <algorithm>
#include <cmath>

#include "core/threads.hpp"

namespace gridwright::staged {
namespace {

/// The mean absolute value of the numbers that are neither zero nor infinite.
class MeanMagnitude {
 public:
  void add(double number) {
    if (number == 0 || std::isinf(number)) return;
    sum_ += std::abs(number);
    ++count_;
  }
  [[nodiscard]] double value_or(double fallback) const { return count_ > 0 ? sum_ / count_ : fallback; }

 private:
  double sum_ = 0;
  double count_ = 0;
};

}  // namespace

StandardForm::StandardForm(const Program& program, const Presolve& presolve)
    : steps(program.steps),
      period_steps(program.period_steps),
      family_count(static_cast<int>(program.families.size())),
      program_(program),
      presolve_(presolve),
      variable_of_(program.columns.size(), -1),
      offset_(program.offset) {
  // Each row gives at most one equation and one slack.
  variables.reserve(program.columns.size() + program.rows.size());
  equations.reserve(program.rows.size());
  entries_.reserve(program.entry_count() + program.rows.size());
  for (int column = 0; column < program.column_count(); ++column) {
    if (presolve.is_linking(column)) add_variable(column);
  }
  linking_entry_.assign(variables.size(), -1);
  linking_scales_.resize(variables.size());
  for (int column = 0; column < program.column_count(); ++column) {
    if (!presolve.is_linking(column)) add_variable(column);
  }
  for (int row = 0; row < program.row_count(); ++row) {
    if (!presolve.is_absorbed(row)) add_equation(row);
  }
  scale_linking_variables();
  scale_counts();
  parallel_ranges(static_cast<int>(equations.size()), [&](int first, int end) {
    for (int index = first; index < end; ++index) scale_equation(index);
  });
  scale_flows_and_prices();
  work_per_iteration_ = 45 * (std::ssize(entries_) + std::ssize(variables));
}

void StandardForm::release_coefficients() {
  variables = std::vector<Variable>();
  entries_ = std::vector<Entry>();
  starts_ = std::vector<int>();
}

/// A column's value where all variables are 0.
double StandardForm::base(int column) const {
  if (!presolve_.is_shifted(column)) return 0;
  const Bound lower = presolve_.lower(column);
  return lower.constant + (lower.linking < 0 ? 0 : lower.slope * presolve_.lower(lower.linking).constant);
}

/// Each variable is a column's distance from its lower bound.
void StandardForm::add_variable(int index) {
  const Column& column = program_.columns[index];
  const Bound lower = presolve_.lower(index);
  const Bound upper = presolve_.upper(index);
  offset_ += column.cost * base(index);
  if (lower.linking >= 0) variables[variable_of_[lower.linking]].cost += column.cost * lower.slope;
  if (presolve_.is_fixed(index)) return;
  variable_of_[index] = static_cast<int>(variables.size());
  Variable& variable = variables.emplace_back();
  variable.tag = column.tag;
  variable.cost = column.cost;
  variable.upper = upper.constant - lower.constant;
  variable.slope = upper.slope - lower.slope;
  if (variable.slope == 0) return;
  variable.linking = variable_of_[upper.linking];
  variable.upper += variable.slope * base(upper.linking);
  linking_scales_[variable.linking] = std::max(linking_scales_[variable.linking], std::abs(variable.slope));
}

void StandardForm::add_entry(int variable, double value) {
  if (variable < std::ssize(linking_entry_)) {
    if (linking_entry_[variable] >= 0) {
      entries_[linking_entry_[variable]].value += value;
      return;
    }
    linking_entry_[variable] = static_cast<int>(entries_.size());
  }
  entries_.push_back({variable, value});
}

void StandardForm::add_equation(int row) {
  const Row& sides = program_.rows[row];
  if (std::isinf(sides.lower) && std::isinf(sides.upper)) return;
  const bool from_below = std::isfinite(sides.lower);
  double right_side = from_below ? sides.lower : sides.upper;
  for (const auto [column, value] : program_.entries(row)) {
    if (presolve_.is_shifted(column)) {
      const Bound lower = presolve_.lower(column);
      right_side -= value * base(column);
      if (lower.linking >= 0) add_entry(variable_of_[lower.linking], value * lower.slope);
    }
    if (variable_of_[column] >= 0) add_entry(variable_of_[column], value);
  }
  for (auto entry = entries_.begin() + starts_.back(); entry != entries_.end(); ++entry) {
    if (entry->column >= std::ssize(linking_entry_)) continue;
    linking_entry_[entry->column] = -1;
    if (!sides.tag.is_linking())
      linking_scales_[entry->column] = std::max(linking_scales_[entry->column], std::abs(entry->value));
  }
  const auto cancelled = std::remove_if(entries_.begin() + starts_.back(), entries_.end(),
                                        [](const Entry& entry) { return entry.value == 0; });
  entries_.erase(cancelled, entries_.end());
  if (sides.lower != sides.upper) {
    entries_.push_back({static_cast<int>(variables.size()), from_below ? -1.0 : 1.0});
    variables.push_back({sides.tag, 0, sides.upper - sides.lower});
  }
  equations.push_back({sides.tag, right_side, 1, row});
  starts_.push_back(static_cast<int>(entries_.size()));
}

/// Scales each linking variable so that its largest coefficient is 1. A count of units then has the scale of a flow.
void StandardForm::scale_linking_variables() {
  const int count = static_cast<int>(linking_entry_.size());
  for (int linking = 0; linking < count; ++linking) {
    double& scale = linking_scales_[linking];
    scale = scale > 0 ? 1 / scale : 1;
    variables[linking].cost *= scale;
    variables[linking].upper /= scale;
  }
  side_by_side(
      entries_.size(),
      [&] {
        for (Variable& variable : variables) {
          if (variable.linking >= 0) variable.slope *= linking_scales_[variable.linking];
        }
      },
      [&] {
        for (Entry& entry : entries_) {
          if (entry.column < count) entry.value *= linking_scales_[entry.column];
        }
      });
}

/// Scales on-off states to the typical flow that they switch. If they stayed between 0 and 1 beside megawatts, their
/// rows would have duals so large that the regularisation would keep those rows from ever holding.
void StandardForm::scale_counts() {
  if (std::none_of(program_.families.begin(), program_.families.end(),
                   [](const Family& family) { return family.is_count; }))
    return;
  const auto is_count = [&](const Variable& variable) { return program_.families[variable.tag.family].is_count; };
  MeanMagnitude switched;
  for (const Entry& entry : entries_) {
    if (is_count(variables[entry.column]) && std::abs(entry.value) != 1) switched.add(entry.value);
  }
  count_scale_ = 1 / switched.value_or(1);
  if (count_scale_ == 1) return;
  for (Entry& entry : entries_) entry.value *= is_count(variables[entry.column]) ? count_scale_ : 1;
  for (Variable& variable : variables) {
    if (!is_count(variable)) continue;
    variable.cost *= count_scale_;
    variable.upper /= count_scale_;
    variable.slope /= count_scale_;
  }
}

/// Scales an equation to a Euclidean norm of 1. Its slack is scaled back to a coefficient of 1.
void StandardForm::scale_equation(int index) {
  Equation& equation = equations[index];
  const bool has_slack = program_.rows[equation.row].lower != program_.rows[equation.row].upper;
  const int end = starts_[index + 1] - (has_slack ? 1 : 0);
  double squares = 0;
  for (int at = starts_[index]; at < end; ++at) squares += entries_[at].value * entries_[at].value;
  equation.scale = squares > 0 ? 1 / std::sqrt(squares) : 1;
  equation.right_side *= equation.scale;
  for (int at = starts_[index]; at < end; ++at) entries_[at].value *= equation.scale;
  if (has_slack) variables[entries_[end].column].upper *= equation.scale;
}

void StandardForm::scale_flows_and_prices() {
  MeanMagnitude demands;
  MeanMagnitude limits;
  MeanMagnitude prices;
  MeanMagnitude investments;
  for (const Equation& equation : equations) {
    if (!equation.tag.is_linking()) demands.add(equation.right_side);
  }
  for (const Variable& variable : variables) {
    limits.add(variable.upper);
    (variable.tag.is_linking() ? investments : prices).add(variable.cost);
  }
  flow_scale_ = demands.value_or(limits.value_or(1));
  price_scale_ = std::max(prices.value_or(0), investments.value_or(0) / steps);
  if (price_scale_ == 0) price_scale_ = 1;
  for (Equation& equation : equations) equation.right_side /= flow_scale_;
  parallel_ranges(static_cast<int>(variables.size()), [&](int first, int end) {
    for (int index = first; index < end; ++index) {
      variables[index].upper /= flow_scale_;
      variables[index].cost /= price_scale_;
    }
  });
}

std::uint64_t StandardForm::shape() const {
  std::uint64_t hash = 0;
  const auto add = [&](std::uint32_t one, std::uint32_t other) {
    hash = (hash ^ (std::uint64_t{one} << 32U | other)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29U;
  };
  add(steps, period_steps);
  for (const Variable& variable : variables) {
    add(variable.tag.family, variable.tag.step);
    add(variable.linking, std::isinf(variable.upper) ? 1 : 2);
  }
  for (int index = 0; index < std::ssize(equations); ++index) {
    add(equations[index].tag.family, equations[index].tag.step);
    for (const Entry& entry : entries(index)) add(index, entry.column);
  }
  return hash;
}

std::vector<double> StandardForm::program_values(std::span<const double> values) const {
  const auto distance = [&](int column) {
    const int variable = variable_of_[column];
    if (variable < 0) return 0.0;
    if (count_scale_ != 1 && program_.families[program_.columns[column].tag.family].is_count)
      return values[variable] * flow_scale_ * count_scale_;
    return values[variable] * flow_scale_ * (variable < std::ssize(linking_scales_) ? linking_scales_[variable] : 1);
  };
  std::vector<double> result(program_.columns.size());
  for (int column = 0; column < program_.column_count(); ++column) {
    result[column] = base(column) + distance(column);
    if (!presolve_.is_shifted(column)) continue;
    if (const Bound lower = presolve_.lower(column); lower.linking >= 0)
      result[column] += lower.slope * distance(lower.linking);
  }
  return result;
}

std::vector<double> StandardForm::program_duals(std::span<const double> duals) const {
  std::vector<double> result(program_.rows.size());
  for (std::size_t index = 0; index < equations.size(); ++index) {
    result[equations[index].row] = duals[index] * equations[index].scale * price_scale_;
  }
  presolve_.complete_duals(result);
  return result;
}

}  // namespace gridwright::staged
