#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/ipm/presolve.hpp"

namespace gridwright::staged {

/// The presolved program as: minimise c x, with A x = b and 0 <= x <= upper + slope x a linking variable. Flows and
/// prices are scaled to about 1. The program and the presolve have to outlive it.
class StandardForm {
 public:
  struct Variable {
    Tag tag;
    double cost = 0;
    double upper = infinity;
    double slope = 0;
    int linking = -1;  ///< The linking variable in its upper bound, or -1.
  };
  struct Equation {
    Tag tag;
    double right_side = 0;
    double scale = 1;
    int row = 0;
  };

  /// Every column needs a finite lower bound.
  StandardForm(const Program& program, const Presolve& presolve);

  int steps;
  int period_steps;
  int family_count;
  std::vector<Variable> variables;
  std::vector<Equation> equations;

  /// Each entry's `column` is the index of a variable.
  [[nodiscard]] std::span<const Entry> entries(int equation) const {
    return {entries_.data() + starts_[equation], entries_.data() + starts_[equation + 1]};
  }
  [[nodiscard]] std::size_t entry_count() const { return entries_.size(); }
  /// In this form's units: one unit of the program's objective, and the objective where all variables are 0.
  [[nodiscard]] double money_unit() const { return 1 / (flow_scale_ * price_scale_); }
  [[nodiscard]] double offset() const { return offset_ * money_unit(); }

  [[nodiscard]] const Program& program() const { return program_; }
  /// In the units of SolveStats.
  [[nodiscard]] long work_per_iteration() const { return work_per_iteration_; }

  /// A hash of all that a layout depends on.
  [[nodiscard]] std::uint64_t shape() const;

  /// Frees the variables and the entries. A solution can still be mapped back to the program.
  void release_coefficients();
  [[nodiscard]] std::vector<double> program_values(std::span<const double> values) const;
  [[nodiscard]] std::vector<double> program_duals(std::span<const double> duals) const;

 private:
  void add_variable(int index);
  void add_equation(int row);
  void add_entry(int variable, double value);
  [[nodiscard]] double base(int column) const;
  void scale_linking_variables();
  void scale_counts();
  void scale_equation(int index);
  void scale_flows_and_prices();

  const Program& program_;
  const Presolve& presolve_;
  std::vector<int> variable_of_;  ///< For each column; -1 if it is fixed.
  std::vector<int> starts_{0};
  std::vector<Entry> entries_;
  std::vector<int> linking_entry_;      ///< Each linking variable's entry in the equation being written.
  std::vector<double> linking_scales_;  ///< The linking variables come first. Until scaled, their largest coefficients.
  long work_per_iteration_ = 0;
  double offset_ = 0;
  double count_scale_ = 1;
  double flow_scale_ = 1;
  double price_scale_ = 1;
};

}  // namespace gridwright::staged
