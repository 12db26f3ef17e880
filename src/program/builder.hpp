#pragma once

#include "program/expression.hpp"
#include "program/program.hpp"

namespace gridwright {

class SharedFamilies;

enum class Sense { equal, at_most, at_least };

/// An expression compared with zero.
struct Relation {
  Expression expression;
  Sense sense = Sense::equal;
};

inline Relation operator==(const Expression& left, const Expression& right) { return {left - right, Sense::equal}; }
inline Relation operator<=(const Expression& left, const Expression& right) { return {left - right, Sense::at_most}; }
inline Relation operator>=(const Expression& left, const Expression& right) { return {left - right, Sense::at_least}; }

/// Writes expressions into a program, for a range of the program's steps. The steps of an expression count from the
/// start of that range. The program has to outlive the builder.
class Builder {
 public:
  /// For all the steps that the program has.
  explicit Builder(Program& program) : Builder(program, 0, program.steps) {}
  /// With `shared`, which has to outlive it too, it continues the families of other builders.
  Builder(Program& program, int first_step, int steps, SharedFamilies* shared = nullptr)
      : program_(program), first_step_(first_step), steps_(steps), shared_(shared) {}

  /// A column for each step, from 0 to `upper`.
  Expression add_columns(Family family, const Series& upper = infinity, bool integer = false);
  Expression add_signed_columns(Family family, const Series& lower, const Series& upper);
  /// A column that belongs to no step.
  Expression add_linking_column(Family family, Column column);
  /// Several columns that belong to no step, in one family.
  std::vector<Expression> add_linking_columns(Family family, Column column, int count);

  /// A row at each step where `where` is not 0. Returns the index of the first.
  int add_rows(Family family, const Relation& relation, const Series& where = 1);
  /// A row with two sides at each step where either is finite. Returns the index of the first.
  int add_ranges(Family family, const Expression& expression, const Series& lower, const Series& upper);
  /// As `add_rows`, but a row with a single column becomes a bound of that column.
  void add_bounds(Family family, const Relation& relation, const Series& where = 1);
  /// One row: `relation`, which is the same at every step, plus the sum of `each_step` from `first` to before `end`.
  int add_linking_row(Family family, const Expression& each_step, int first, int end, const Relation& relation);
  /// Both expressions must be single columns.
  void exclude(const Expression& first, const Expression& second, bool enforced);

  /// The flow must be a column for each step, and fills in the columns of `terms`. A known flow is ignored, since there
  /// is nothing to choose.
  void share(ProRataFlow terms, const Expression& flow) {
    if (flow.is_known()) return;
    terms.first_column = flow.terms.front().first;
    terms.steps = steps_;
    program_.shares.push_back(terms);
  }

  /// Adds the sum over all steps to the objective.
  void add_cost(const Expression& cost, double weight = 1);
  /// Adds an expression that is the same at every step, once.
  void add_linking_cost(const Expression& cost, double weight = 1);

  [[nodiscard]] const Program& program() const { return program_; }

 private:
  int row_family(Family family);
  Tag linking_row_tag(Family family);
  void gather(const Expression& expression, int step);
  bool tighten(const Entry& entry, const Row& row);

  Program& program_;
  int first_step_;
  int steps_;
  SharedFamilies* shared_;
  std::vector<Entry> entries_;
};

}  // namespace gridwright
