#include "program/builder.hpp"

#include <algorithm>
#include <cmath>

#include "program/cancellation.hpp"
#include "program/shared_families.hpp"

namespace gridwright {
namespace {

using Member = SharedFamilies::Member;

Row row_of(Sense sense, double bound, Tag tag) {
  return {sense == Sense::at_most ? -infinity : bound, sense == Sense::at_least ? infinity : bound, tag};
}

/// Adds a coefficient. What is left when two cancel up to rounding is made exactly zero.
void accumulate(double& sum, double added) {
  sum += added;
  if (std::abs(sum) <= 1e-14 * std::abs(added)) sum = 0;
}

}  // namespace

int Builder::row_family(Family family) {
  if (shared_ == nullptr) return program_.add_family(std::move(family));
  return shared_->for_steps(program_, std::move(family), Member::row, first_step_, first_step_ + steps_);
}

Tag Builder::linking_row_tag(Family family) {
  if (shared_ == nullptr) return {program_.add_family(std::move(family))};
  return shared_->for_linking(program_, std::move(family), Member::row, 1);
}

Expression Builder::add_columns(Family family, const Series& upper, bool integer) {
  const int index = shared_ == nullptr ? program_.add_family(std::move(family))
                                       : shared_->for_steps(program_, std::move(family), Member::column, first_step_,
                                                            first_step_ + steps_);
  const int first = program_.column_count();
  for (int step = 0; step < steps_; ++step)
    program_.add_column({0, upper[step], 0, {index, first_step_ + step}, integer});
  return Expression(Term{first, 1});
}

Expression Builder::add_signed_columns(Family family, const Series& lower, const Series& upper) {
  Expression added = add_columns(std::move(family), upper);
  for (int step = 0; step < steps_; ++step)
    program_.columns[added.terms.front().column(step)].lower = lower[step] + 0.0;
  return added;
}

Expression Builder::add_linking_column(Family family, Column column) {
  return add_linking_columns(std::move(family), column, 1).front();
}

std::vector<Expression> Builder::add_linking_columns(Family family, Column column, int count) {
  column.tag = shared_ == nullptr ? Tag{program_.add_family(std::move(family))}
                                  : shared_->for_linking(program_, std::move(family), Member::column, count);
  std::vector<Expression> added;
  for (int member = 0; member < count; ++member, --column.tag.step) {
    added.emplace_back(Term{program_.add_column(column), 0});
  }
  return added;
}

void Builder::gather(const Expression& expression, int step) {
  entries_.clear();
  int highest = -1;
  for (const Term& term : expression.terms) {
    const double coefficient = term.coefficient[step];
    if (coefficient == 0) continue;
    const int column = term.column(step);
    // A column with a higher index than all before it is new, so a long row needs no search for duplicates.
    const auto known = column > highest ? entries_.end()
                                        : std::find_if(entries_.begin(), entries_.end(),
                                                       [&](const Entry& entry) { return entry.column == column; });
    highest = std::max(highest, column);
    if (known == entries_.end()) {
      entries_.push_back({column, coefficient});
    } else {
      accumulate(known->value, coefficient);
      if (known->value == 0) entries_.erase(known);
    }
  }
}

int Builder::add_rows(Family family, const Relation& relation, const Series& where) {
  const int index = row_family(std::move(family));
  const int first = program_.row_count();
  for (int step = 0; step < steps_; ++step) {
    if (where[step] == 0) continue;
    gather(relation.expression, step);
    program_.add_row(row_of(relation.sense, -relation.expression.constant[step], {index, first_step_ + step}),
                     entries_);
  }
  return first;
}

int Builder::add_ranges(Family family, const Expression& expression, const Series& lower, const Series& upper) {
  const int index = row_family(std::move(family));
  const int first = program_.row_count();
  for (int step = 0; step < steps_; ++step) {
    if (std::isinf(lower[step]) && std::isinf(upper[step])) continue;
    gather(expression, step);
    const double known = expression.constant[step];
    program_.add_row(
        {cancelling_sum(lower[step], -known), cancelling_sum(upper[step], -known), {index, first_step_ + step}},
        entries_);
  }
  return first;
}

/// Returns false if the bounds would cross. The conflict then stays a row, which an explanation can name.
bool Builder::tighten(const Entry& entry, const Row& row) {
  Column& column = program_.columns[entry.column];
  const double from = (entry.value > 0 ? row.lower : row.upper) / entry.value;
  const double to = (entry.value > 0 ? row.upper : row.lower) / entry.value;
  const double lower = std::max(column.lower, column.integer ? std::ceil(from - 1e-9) : from);
  const double upper = std::min(column.upper, column.integer ? std::floor(to + 1e-9) : to);
  if (lower > upper) return false;
  column.lower = lower + 0.0;
  column.upper = upper + 0.0;
  return true;
}

void Builder::add_bounds(Family family, const Relation& relation, const Series& where) {
  const int index = row_family(std::move(family));
  for (int step = 0; step < steps_; ++step) {
    if (where[step] == 0) continue;
    gather(relation.expression, step);
    const Row row = row_of(relation.sense, -relation.expression.constant[step], {index, first_step_ + step});
    if (entries_.empty() && row.lower <= 0 && row.upper >= 0) continue;
    if (entries_.size() != 1 || !tighten(entries_.front(), row)) program_.add_row(row, entries_);
  }
}

int Builder::add_linking_row(Family family, const Expression& each_step, int first, int end, const Relation& relation) {
  double constant = relation.expression.constant[0];
  // A row among decisions alone need not look at every column.
  if (first == end) {
    gather(relation.expression, 0);
    std::sort(entries_.begin(), entries_.end(),
              [](const Entry& one, const Entry& other) { return one.column < other.column; });
    return program_.add_row(row_of(relation.sense, -constant, linking_row_tag(std::move(family))), entries_);
  }
  std::vector<Entry> parts;
  for (const Term& term : relation.expression.terms) parts.push_back({term.column(0), term.coefficient[0]});
  double magnitude = 0;
  for (int step = first; step < end; ++step) {
    constant += each_step.constant[step];
    magnitude += std::abs(each_step.constant[step]);
  }
  constant = zero_if_cancelled(constant, magnitude);
  for (const Term& term : each_step.terms) {
    for (int step = first; step < end; ++step) parts.push_back({term.column(step), term.coefficient[step]});
  }
  const auto by_column = [](const Entry& one, const Entry& other) { return one.column < other.column; };
  if (!std::is_sorted(parts.begin(), parts.end(), by_column)) std::stable_sort(parts.begin(), parts.end(), by_column);
  entries_.clear();
  for (const Entry& part : parts) {
    if (entries_.empty() || entries_.back().column != part.column) entries_.push_back({part.column, 0});
    accumulate(entries_.back().value, part.value);
  }
  std::erase_if(entries_, [](const Entry& entry) { return entry.value == 0; });
  return program_.add_row(row_of(relation.sense, -constant, linking_row_tag(std::move(family))), entries_);
}

void Builder::exclude(const Expression& first, const Expression& second, bool enforced) {
  const Term& one = first.terms.front();
  const Term& other = second.terms.front();
  const int count = one.stride == 0 && other.stride == 0 ? 1 : steps_;
  for (int step = 0; step < count; ++step)
    program_.exclusions.push_back({one.column(step), other.column(step), enforced});
}

void Builder::add_cost(const Expression& cost, double weight) {
  for (int step = 0; step < steps_; ++step) program_.offset += weight * cost.constant[step];
  for (const Term& term : cost.terms) {
    for (int step = 0; step < steps_; ++step)
      program_.columns[term.column(step)].cost += weight * term.coefficient[step];
  }
}

void Builder::add_linking_cost(const Expression& cost, double weight) {
  program_.offset += weight * cost.constant[0];
  for (const Term& term : cost.terms) program_.columns[term.column(0)].cost += weight * term.coefficient[0];
}

}  // namespace gridwright
