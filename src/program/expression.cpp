#include "program/expression.hpp"

#include <algorithm>

#include "program/cancellation.hpp"

namespace gridwright {

Expression& Expression::operator+=(const Expression& other) {
  constant = Series::combine(constant, other.constant, cancelling_sum);
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  return *this;
}

Expression& Expression::operator-=(const Expression& other) { return *this += -1.0 * other; }

Expression Expression::taken_from(const std::vector<int>& source) const {
  const auto steps = static_cast<int>(source.size());
  const bool complete = std::none_of(source.begin(), source.end(), [](int step) { return step < 0; });
  const auto take = [&](const Series& series) {
    if (series.is_constant() && (complete || series[0] == 0)) return series;
    return Series::generate(steps, [&](int step) { return source[step] < 0 ? 0 : series[source[step]]; });
  };
  Expression result(take(constant));
  for (const Term& term : terms) {
    std::vector<int> offsets(steps);
    for (int step = 0; step < steps; ++step) offsets[step] = term.column(std::max(source[step], 0)) - term.first;
    result.terms.push_back({term.first, term.stride, std::make_shared<const std::vector<int>>(std::move(offsets)),
                            take(term.coefficient)});
  }
  return result;
}

double Expression::value(std::span<const double> columns, int step) const {
  double total = constant[step];
  for (const Term& term : terms) total += term.coefficient[step] * columns[term.column(step)];
  return total;
}

double Expression::sum(std::span<const double> columns, int steps) const {
  double total = 0;
  for (int step = 0; step < steps; ++step) total += value(columns, step);
  return total;
}

Expression operator+(Expression left, const Expression& right) { return std::move(left += right); }
Expression operator-(Expression left, const Expression& right) { return std::move(left -= right); }

Expression operator*(const Series& factor, Expression expression) {
  if (factor.is_constant() && factor[0] == 0) return {};
  expression.constant = factor * expression.constant;
  for (Term& term : expression.terms) term.coefficient = factor * term.coefficient;
  return expression;
}

}  // namespace gridwright
