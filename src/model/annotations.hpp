#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "model/data/dimension.hpp"
#include "model/data/limit_state.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// Rows that the explanation of an infeasible case may relax, and what it then tells the user.
struct Condition {
  Place place;
  std::string failure;  ///< A predicate, such as "misses its final level".
  std::string fix;
  Dimension dimension = Dimension::power;
  double firmness = 1;  ///< If either of two conditions could be relaxed, the less firm one is named.
  double scale = 1;     ///< What one unit of its rows is in `dimension`.
  int first_row = 0;
  int end_row = 0;
};

/// Columns that the explanation of an unbounded case may name, with the key that would bound them.
struct MissingBound {
  Place place;
  std::string what;  ///< For example "size".
  std::string key;   ///< For example "size.max".
  Term columns;
};

/// A limit that the result reports with its shadow price. It is a range of rows, or the upper bound of a size.
struct ReportedLimit {
  LimitState limit;
  int first_row = 0;
  int end_row = 0;
  Expression size;  ///< The total of the size. It is known, and not used, if the limit is made of rows.
  /// Whether its first half of rows are sum <= max, and its second half -sum <= -min.
  bool is_two_sided_sum = false;
};

/// The slack of a soft constraint. A message puts the energy that is missed between the two texts.
struct Slack {
  Expression energy;
  int steps = 1;         ///< The steps over which `energy` is summed.
  double round_off = 0;  ///< A smaller sum is not reported.
  std::string text_before;
  std::string text_after;
};

/// What a block's rows and columns mean to the user. Explanations and results read this, and no equation does.
struct Annotations {
  std::vector<Condition> conditions;
  std::vector<MissingBound> missing_bounds;
  std::vector<ReportedLimit> limits;
  /// The rows of each limit on the whole system, by its name. There is one for each figure that it bounds.
  std::map<std::string, std::vector<int>> limit_rows;
  std::map<int, double> year_shares;  ///< For each row that holds in one billing year, that year's share of a year.
  std::vector<Slack> slacks;
  std::vector<Diagnostic> warnings;
  /// Whether the objective can fall below the true bill. It is still a lower bound on the bill.
  bool may_underestimate = false;
  /// Whether a penalty stands in for a limit, so that the solution is not the optimum of the scenario.
  bool is_steered = false;
};

}  // namespace gridwright
