#include "solve/mip/tree.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace gridwright::mip {

Tree::Tree(const Program& program) : program_(program) { open_.emplace(-infinity, BoundChanges()); }

Node Tree::take_next() {
  auto entry = open_.extract(std::prev(open_.upper_bound(open_.begin()->first)));
  return {program_, std::move(entry.mapped()), entry.key()};
}

void Tree::branch(const Node& parent, const Children& children) {
  for (auto child = children.rbegin(); child != children.rend(); ++child) {
    BoundChanges changes = parent.changes();
    changes.insert(changes.end(), child->begin(), child->end());
    open_.emplace(parent.bound(), std::move(changes));
  }
}

void Tree::close(const Node& node) { closed_bound_ = std::min(closed_bound_, node.bound()); }

double Tree::bound() const { return open_.empty() ? closed_bound_ : std::min(closed_bound_, open_.begin()->first); }

}  // namespace gridwright::mip
