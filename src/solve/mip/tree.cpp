#include "solve/mip/tree.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace gridwright::mip {

namespace {

bool starts_with(const BoundChanges& changes, const BoundChanges& path) {
  return changes.size() >= path.size() && std::equal(path.begin(), path.end(), changes.begin());
}

}  // namespace

Tree::Tree(const Program& program) : program_(program) { open_.emplace(-infinity, Stored()); }

Node Tree::take_next() {
  auto entry = open_.extract(std::prev(open_.upper_bound(open_.begin()->first)));
  Node node(program_, entry.mapped().changes, entry.key());
  node.prices = std::move(entry.mapped().prices);
  return node;
}

void Tree::branch(const Node& parent, const Children& children) {
  for (auto child = children.rbegin(); child != children.rend(); ++child) {
    BoundChanges changes = parent.changes();
    changes.insert(changes.end(), child->begin(), child->end());
    open_.emplace(parent.bound(), Stored{std::move(changes), parent.prices});
  }
}

void Tree::close(const Node& node) { closed_.emplace(node.bound(), Stored{node.changes()}); }

void Tree::restart() {
  const double proven = bound();
  open_.clear();
  closed_.clear();
  open_.emplace(proven, Stored());
}

void Tree::raise_below(const BoundChanges& path, double proven) {
  for (std::multimap<double, Stored>* nodes : {&open_, &closed_}) {
    for (auto next = nodes->begin(); next != nodes->end() && next->first < proven;) {
      const auto node = next++;
      if (!starts_with(node->second.changes, path)) continue;
      auto moved = nodes->extract(node);
      moved.key() = proven;
      nodes->insert(std::move(moved));
    }
  }
}

bool Tree::is_lowest_below(const BoundChanges& path) const {
  const std::multimap<double, Stored>& nodes = !open_.empty() && open_.begin()->first == bound() ? open_ : closed_;
  return !nodes.empty() && starts_with(nodes.begin()->second.changes, path);
}

double Tree::bound() const {
  return std::min(open_.empty() ? infinity : open_.begin()->first, closed_.empty() ? infinity : closed_.begin()->first);
}

}  // namespace gridwright::mip
