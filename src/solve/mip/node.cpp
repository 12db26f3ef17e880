#include "solve/mip/node.hpp"

#include <algorithm>

#include "solve/mip/totals.hpp"

namespace gridwright::mip {

Node::Node(const Program& original, const BoundChanges& changes, double bound)
    : original_(original), bound_(bound), has_cuts_(original.exclusions.size()) {
  narrow(changes);
}

void Node::narrow(const BoundChanges& more) {
  for (const auto& [index, lower, upper] : more) {
    Column& column = edit().columns[index];
    column.lower = std::max(column.lower, lower);
    column.upper = std::min(column.upper, upper);
  }
  changes_.insert(changes_.end(), more.begin(), more.end());
  if (!more.empty()) propagate_totals();
}

/// Where the parts' lower bounds use up a total, the parts are fixed at those bounds.
void Node::propagate_totals() {
  std::vector<Column>& columns = edit().columns;
  for (const IntegerTotal& total : integer_totals(original_)) {
    double slack = columns[total.column].upper;
    for (const Entry& part : total.parts) slack -= columns[part.column].lower;
    if (slack != 0) continue;
    for (const Entry& part : total.parts) columns[part.column].upper = columns[part.column].lower;
  }
}

bool Node::has_crossed_bounds() const {
  return std::any_of(changes_.begin(), changes_.end(), [&](const BoundChange& change) {
    return program().columns[change.column].lower > program().columns[change.column].upper;
  });
}

void Node::raise_bound(double proven) { bound_ = std::max(bound_, proven); }

bool Node::mark_cut(int exclusion) {
  if (has_cuts_[exclusion]) return false;
  has_cuts_[exclusion] = true;
  return true;
}

}  // namespace gridwright::mip
