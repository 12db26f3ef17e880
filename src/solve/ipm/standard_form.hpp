#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/ipm/presolve.hpp"

namespace gridwright::staged {

/// The program as: minimise c x, with A x = b and 0 <= x <= upper + slope x a horizon-wide variable.
/// Flows and prices are scaled to about 1.
class StandardForm {
 public:
  struct Variable {
    Tag tag;
    double cost = 0;
    double upper = infinity;
    double slope = 0;
    int wide = -1;  ///< The variable that its upper bound moves with.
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

  /// The entries' columns are variables.
  [[nodiscard]] std::span<const Entry> entries(int equation) const {
    return {entries_.data() + starts_[equation], entries_.data() + starts_[equation + 1]};
  }
  /// One unit of the program's objective, and its value where all variables are 0, in this form's units.
  [[nodiscard]] double money_unit() const { return 1 / (flow_scale_ * price_scale_); }
  [[nodiscard]] double offset() const { return offset_ * money_unit(); }

  /// A hash of all that a layout depends on.
  [[nodiscard]] std::uint64_t shape() const;

  [[nodiscard]] std::vector<double> program_values(std::span<const double> values) const;
  [[nodiscard]] std::vector<double> program_duals(std::span<const double> duals) const;

 private:
  void add_variables();
  void add_equation(int row);
  void add_entry(int variable, double value);
  [[nodiscard]] double base(int column) const;
  void scale_wide_variables();
  void scale_counts();
  void scale_equations();
  void scale_flows_and_prices();

  const Program& program_;
  const Presolve& presolve_;
  std::vector<int> variable_of_;  ///< For each column; -1 if it is settled.
  std::vector<int> starts_{0};
  std::vector<Entry> entries_;
  std::vector<int> wide_entry_;      ///< Each horizon-wide variable's entry in the equation being written.
  std::vector<double> wide_scales_;  ///< The horizon-wide variables come first.
  double offset_ = 0;
  double count_scale_ = 1;
  double flow_scale_ = 1;
  double price_scale_ = 1;
};

}  // namespace gridwright::staged
