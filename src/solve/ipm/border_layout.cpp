#include "solve/ipm/border_layout.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "solve/ipm/factor/border_factor.hpp"

namespace gridwright::staged {
namespace {

/// Each segment's nodes of the border, which its Schur complement makes a clique.
Graph border_cliques(const Layout& layout) {
  Graph cliques;
  for (const std::vector<Layout::Slot>& slots : layout.slots) {
    std::vector<int>& clique = cliques.emplace_back();
    for (const Layout::Slot& slot : slots) clique.push_back(slot.border_node);
  }
  return cliques;
}

class BorderBuilder {
 public:
  BorderBuilder(const StandardForm& form, const Partition& partition, Layout& layout)
      : form_(form), partition_(partition), layout_(layout) {}

  int place(int first_slot) {
    find_slots();
    count_uses_in_cost_rows();
    renumber(elimination_order());
    return assign_slots(first_slot);
  }

 private:
  using Position = Layout::Position;
  using Slot = Layout::Slot;

  /// Finds the nodes of the border that each segment touches.
  void find_slots() {
    std::iota(border_.column_nodes.begin(), border_.column_nodes.end(), border_.rows);
    std::vector<int> last_segments(border_.rows + border_.columns(), -1);
    const auto touch = [&](int segment, int node) {
      if (node >= border_.rows) ++border_.uses[node - border_.rows];
      if (std::exchange(last_segments[node], segment) == segment) return;
      std::vector<Slot>& slots = layout_.slots[segment];
      const auto at = std::lower_bound(slots.begin(), slots.end(), Slot{node});
      if (at == slots.end() || at->border_node != node) slots.insert(at, {node});
    };
    layout_.visit_all(
        form_,
        [&](Position row, Position column, double) {
          if (row.segment < 0) touch(column.segment, row.index);
        },
        [&](Position row, int node, double) { touch(row.segment, node); },
        [&](Position column, int node) { touch(column.segment, node); });
  }

  /// A variable in a limit on the cost, such as the value at risk, stands against all of that row's terms. If it
  /// counted as a single use, it would start so close to its bound that the first steps would be tiny.
  void count_uses_in_cost_rows() {
    for (int equation = 0; equation < std::ssize(form_.equations); ++equation) {
      if (!form_.program().families[form_.equations[equation].tag.family].repeats_objective) continue;
      const std::span<const Entry> entries = form_.entries(equation);
      for (const Entry& entry : entries) {
        if (!form_.variables[entry.column].tag.is_linking()) continue;
        double& uses = border_.uses[layout_.variable_positions[entry.column].index];
        if (uses == 0) uses = static_cast<double>(entries.size());
      }
    }
  }

  /// Each node's place. The equations come before the variables, so that the sign of every pivot is known. Only the
  /// sizes of a single member come first, since they would otherwise form one dense block.
  std::vector<int> elimination_order() {
    const Graph cliques = border_cliques(layout_);
    std::vector<int> places = clique_order(cliques, border_.rows);
    places.resize(border_.rows + border_.columns(), -1);
    std::vector<int> segment_counts(places.size());
    for (const std::vector<int>& clique : cliques) {
      for (const int node : clique) ++segment_counts[node];
    }
    for (const std::vector<int>& clique : cliques) {
      for (const int node : clique) {
        if (partition_.is_by_member() && node >= border_.rows && segment_counts[node] == 1)
          places[node] = border_.first_row++;
      }
    }
    for (int node = 0, next = border_.first_row + border_.rows; node < std::ssize(places); ++node) {
      if (node < border_.rows) places[node] += border_.first_row;
      if (places[node] < 0) places[node] = next++;
    }
    return places;
  }

  void renumber(const std::vector<int>& places) {
    for (std::vector<Slot>& slots : layout_.slots) {
      for (Slot& slot : slots) slot.border_node = places[slot.border_node];
      std::sort(slots.begin(), slots.end());
    }
    for (int& node : border_.column_nodes) node = places[node];
    tags_.resize(places.size());
    for (int index = 0; index < std::ssize(form_.equations); ++index) {
      Position& position = layout_.equation_positions[index];
      if (position.segment >= 0) continue;
      position.index = places[position.index];
      tags_[position.index] = role_tag(index);
    }
    for (int index = 0; index < std::ssize(form_.variables); ++index) {
      if (layout_.variable_positions[index].segment < 0) tags_[layout_.border_node(index)] = form_.variables[index].tag;
    }
  }

  /// Each month's sum has a family of its own. So the role of a linking equation goes by the variables that it sums.
  [[nodiscard]] Tag role_tag(int equation) const {
    Tag tag = form_.equations[equation].tag;
    if (!tag.is_linking()) return tag;
    for (const Entry& entry : form_.entries(equation)) {
      const Tag& summed = form_.variables[entry.column].tag;
      if (summed.is_linking()) continue;
      tag.family = -1 - summed.family;
      break;
    }
    return tag;
  }

  /// Nodes of the same kind share a slot if they come in the same order. Members have families of their own, so there
  /// the kinds are each wide equation, and the linking nodes before, among and after the equations.
  [[nodiscard]] std::pair<int, bool> kind_of(int node, int segment) const {
    const Tag& tag = tags_[node];
    if (!partition_.is_by_member()) return {tag.family, !tag.is_linking() && partition_.segment_of(tag) == segment};
    if (!tag.is_linking()) return {node, false};
    return {border_.is_row(node) ? -1 : -2, node < border_.first_row};
  }

  /// Border nodes that play the same role in their segments share a slot, which keeps the common pattern small. A role
  /// is, for example, the level that links to the previous segment, or the first monthly peak that a segment touches.
  int assign_slots(int first_slot) {
    const auto count = static_cast<int>(layout_.slots.size());
    std::map<std::pair<std::pair<int, bool>, int>, int> slot_of_role;
    // The slots get the order of a typical segment's nodes, so that most Schur complements are read column by column.
    for (int turn = 0; turn < count; ++turn) {
      const int segment = (turn + count / 3) % count;
      std::map<std::pair<int, bool>, int> seen;
      for (Slot& slot : layout_.slots[segment]) {
        const std::pair<int, bool> kind = kind_of(slot.border_node, segment);
        slot.node =
            first_slot +
            slot_of_role.emplace(std::pair(kind, seen[kind]++), static_cast<int>(slot_of_role.size())).first->second;
      }
    }
    return static_cast<int>(slot_of_role.size());
  }

  const StandardForm& form_;
  const Partition& partition_;
  Layout& layout_;
  Border& border_ = layout_.border;
  std::vector<Tag> tags_;  ///< Of each node.
};

}  // namespace

int place_border(const StandardForm& form, const Partition& partition, int first_slot, Layout& layout) {
  return BorderBuilder(form, partition, layout).place(first_slot);
}

bool analyse_border(const StandardForm& form, Layout& layout) {
  Border& border = layout.border;
  const Graph cliques = border_cliques(layout);
  Graph graph(border.rows + border.columns());
  for (const std::vector<int>& clique : cliques) {
    if (!clique.empty()) graph[clique.front()].insert(graph[clique.front()].end(), clique.begin(), clique.end());
  }
  for (int index = 0; index < std::ssize(form.equations); ++index) {
    const Layout::Position position = layout.equation_positions[index];
    if (position.segment >= 0) continue;
    for (const Entry& entry : form.entries(index)) {
      if (layout.variable_positions[entry.column].segment < 0)
        graph[position.index].push_back(layout.border_node(entry.column));
    }
  }
  border.ldl = SparseLdl(graph, static_cast<int>(graph.size()), widest_border_supernode);
  if (border.ldl.value_count() > SparseLdl::most_values) return false;
  for (const std::vector<int>& clique : cliques) border.first_targets.push_back(border.ldl.add_clique(clique));
  return true;
}

}  // namespace gridwright::staged
