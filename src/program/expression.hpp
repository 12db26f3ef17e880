#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/series.hpp"

namespace gridwright {

/// A coefficient times a column, both of which may depend on the step.
struct Term {
  int first = 0;                                    ///< The column at step 0.
  int stride = 1;                                   ///< 0 for a column that is the same at every step.
  std::shared_ptr<const std::vector<int>> offsets;  ///< If set, these replace step x stride.
  Series coefficient = 1;

  [[nodiscard]] int column(int step) const { return first + (offsets ? (*offsets)[step] : step * stride); }
};

/// A linear expression that has a value at every step, so that an equation is written once for the whole horizon.
class Expression {
 public:
  // NOLINTBEGIN(google-explicit-constructor): keeps equations readable
  Expression(double value = 0) : constant(value) {}
  Expression(Series values) : constant(std::move(values)) {}
  // NOLINTEND(google-explicit-constructor)
  explicit Expression(Term term) : terms{std::move(term)} {}

  Series constant;
  std::vector<Term> terms;

  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);

  [[nodiscard]] bool is_known() const { return terms.empty(); }
  [[nodiscard]] bool is_zero() const { return is_known() && constant.is(0); }
  /// The expression whose value at each step is this one's at `source[step]`, and 0 where that is negative.
  [[nodiscard]] Expression taken_from(const std::vector<int>& source) const;
  [[nodiscard]] double value(std::span<const double> columns, int step) const;
  /// The sum of its values over the first `steps` steps.
  [[nodiscard]] double sum(std::span<const double> columns, int steps) const;
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator*(const Series& factor, Expression expression);

}  // namespace gridwright
