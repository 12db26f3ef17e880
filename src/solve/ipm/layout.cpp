#include "solve/ipm/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "solve/ipm/factor/border_factor.hpp"
#include "solve/ipm/factor/ldl_kernels.hpp"
#include "solve/ipm/segment_length.hpp"

namespace gridwright::staged {
namespace {

void add_once(std::vector<int>& list, int item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

class LayoutBuilder {
 public:
  LayoutBuilder(const StandardForm& form, int length)
      : form_(form), segment_count_(((form.steps - 1) / (length * lane_count) + 1) * lane_count), length_(length) {
    layout_.slots.resize(segment_count_);
  }

  Layout build() {
    place_variables();
    place_equations();
    find_slots();
    const std::vector<Tag> roles = order_border();
    assign_slots(roles);
    count_uses_in_cost_rows();
    // The Schur complements are held as dense matrices, which does not pay if they dwarf the program.
    if (static_cast<std::size_t>(slot_count_) * slot_count_ * segment_count_ >
        std::max<std::size_t>(20'000'000, 30 * form_.entry_count()))
      return {};
    unite_patterns();
    order_rows();
    if (!write_pattern() || !analyse_border()) return {};
    return std::move(layout_);
  }

 private:
  using Position = Layout::Position;
  using Slot = Layout::Slot;

  /// Gives the same index to the members of a family that have the same offset within their segments.
  class Numbering {
   public:
    Numbering(int families, int length) : length_(length), offsets_(families) {}
    void mark(const Tag& tag) {
      if (offsets_[tag.family].empty()) offsets_[tag.family].resize(length_, -1);
      offsets_[tag.family][tag.step % length_] = 0;
    }
    /// Numbers the marked members family by family, starting at `next`. Returns the next free index.
    int number(int next) {
      for (std::vector<int>& family : offsets_) {
        for (int& index : family) index = index == 0 ? next++ : -1;
      }
      return next;
    }
    [[nodiscard]] Position position(const Tag& tag) const {
      return {tag.step / length_, offsets_[tag.family][tag.step % length_]};
    }

   private:
    int length_;
    std::vector<std::vector<int>> offsets_;
  };

  [[nodiscard]] int equation_count() const { return static_cast<int>(form_.equations.size()); }

  void place_variables() {
    Numbering boxed(form_.family_count, length_);
    Numbering open(form_.family_count, length_);
    const auto numbering = [&](const StandardForm::Variable& variable) -> Numbering& {
      return std::isinf(variable.upper) ? open : boxed;
    };
    for (int index = 0; index < std::ssize(form_.variables); ++index) {
      const auto& variable = form_.variables[index];
      if (variable.tag.is_linking()) {
        linking_variables_.push_back(index);
      } else {
        numbering(variable).mark(variable.tag);
      }
    }
    layout_.pattern.boxed = boxed.number(0);
    column_nodes_.resize(open.number(layout_.pattern.boxed));
    slope_nodes_.resize(layout_.pattern.boxed);
    layout_.variable_positions.reserve(form_.variables.size());
    for (const auto& variable : form_.variables) {
      layout_.variable_positions.push_back(variable.tag.is_linking() ? Position{}
                                                                     : numbering(variable).position(variable.tag));
    }
    std::stable_partition(linking_variables_.begin(), linking_variables_.end(),
                          [&](int index) { return std::isfinite(form_.variables[index].upper); });
    Border& border = layout_.border;
    for (int place = 0; place < std::ssize(linking_variables_); ++place) {
      layout_.variable_positions[linking_variables_[place]].index = place;
      if (std::isfinite(form_.variables[linking_variables_[place]].upper)) ++border.boxed;
    }
    border.uses.resize(linking_variables_.size());
  }

  /// A variable in a limit on the cost, such as the value at risk, stands against all of that row's terms. If it
  /// counted as a single use, it would start so close to its bound that the first steps would be tiny.
  void count_uses_in_cost_rows() {
    for (int equation = 0; equation < std::ssize(form_.equations); ++equation) {
      if (!form_.program().families[form_.equations[equation].tag.family].repeats_objective) continue;
      const std::span<const Entry> entries = form_.entries(equation);
      for (const Entry& entry : entries) {
        if (!form_.variables[entry.column].tag.is_linking()) continue;
        double& uses = layout_.border.uses[layout_.variable_positions[entry.column].index];
        if (uses == 0) uses = static_cast<double>(entries.size());
      }
    }
  }

  /// An equation belongs to its segment only if all its variables do.
  void place_equations() {
    Numbering rows(form_.family_count, length_);
    layout_.equation_positions.resize(form_.equations.size());
    for (int index = 0; index < equation_count(); ++index) {
      const Tag& tag = form_.equations[index].tag;
      const auto entries = form_.entries(index);
      const int segment = tag.step / length_;
      const bool inside = !tag.is_linking() && std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
        const int other = layout_.variable_positions[entry.column].segment;
        return other < 0 || other == segment;
      });
      layout_.equation_positions[index] = inside ? Position{segment} : Position{-1, layout_.border.rows++};
      inside ? rows.mark(tag) : border_equations_.push_back(index);
    }
    row_count_ = rows.number(0);
    for (int index = 0; index < equation_count(); ++index) {
      if (layout_.equation_positions[index].segment >= 0)
        layout_.equation_positions[index] = rows.position(form_.equations[index].tag);
    }
  }

  /// As Layout::visit for all equations. It also calls `slope` for each variable bound.
  template <class OnEntry, class OnLink, class OnSlope>
  void visit(OnEntry entry, OnLink link, OnSlope slope) const {
    for (int index = 0; index < equation_count(); ++index)
      layout_.visit(form_, index, entry, link, [](int, int, double) {});
    for (int index = 0; index < std::ssize(form_.variables); ++index) {
      const int linking = form_.variables[index].linking;
      if (linking >= 0) slope(layout_.variable_positions[index], layout_.border_node(linking));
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

  /// Finds the nodes of the border that each segment touches.
  void find_slots() {
    Border& border = layout_.border;
    std::vector<int> last_segments(border.rows + border.columns(), -1);
    const auto touch = [&](int segment, int node) {
      if (node >= border.rows) ++border.uses[node - border.rows];
      if (std::exchange(last_segments[node], segment) == segment) return;
      std::vector<Slot>& slots = layout_.slots[segment];
      const auto at = std::lower_bound(slots.begin(), slots.end(), Slot{node});
      if (at == slots.end() || at->border_node != node) slots.insert(at, {node});
    };
    visit(
        [&](Position row, Position column, double) {
          if (row.segment < 0) touch(column.segment, row.index);
        },
        [&](Position row, int node, double) { touch(row.segment, node); },
        [&](Position column, int node) { touch(column.segment, node); });
  }

  /// Puts the border's equations into elimination order, before its variables so that the sign of every pivot is known.
  /// Returns each node's role_tag.
  std::vector<Tag> order_border() {
    const std::vector<int> places = clique_order(border_cliques(), layout_.border.rows);
    for (std::vector<Slot>& slots : layout_.slots) {
      for (Slot& slot : slots)
        slot.border_node = slot.border_node < layout_.border.rows ? places[slot.border_node] : slot.border_node;
      std::sort(slots.begin(), slots.end());
    }
    std::vector<Tag> tags(places.size());
    for (const int index : border_equations_) {
      int& place = layout_.equation_positions[index].index;
      place = places[place];
      tags[place] = role_tag(index);
    }
    for (const int index : linking_variables_) tags.push_back(form_.variables[index].tag);
    return tags;
  }

  /// Border nodes that play the same role in their segments share a slot, which keeps the common pattern small. A role
  /// is, for example, the level that links to the previous segment, or the first monthly peak that a segment touches.
  void assign_slots(const std::vector<Tag>& tags) {
    std::map<std::tuple<int, bool, int>, int> slot_of_role;
    // The slots get the order of a typical segment's nodes, so that most Schur complements are read column by column.
    for (int turn = 0; turn < segment_count_; ++turn) {
      const int segment = (turn + segment_count_ / 3) % segment_count_;
      std::map<std::pair<int, bool>, int> seen;
      for (Slot& slot : layout_.slots[segment]) {
        const Tag& tag = tags[slot.border_node];
        const bool own = !tag.is_linking() && tag.step / length_ == segment;
        const auto role = std::tuple(tag.family, own, seen[{tag.family, own}]++);
        slot.node = row_count_ + slot_of_role.emplace(role, static_cast<int>(slot_of_role.size())).first->second;
      }
    }
    slot_count_ = static_cast<int>(slot_of_role.size());
  }

  void unite_patterns() {
    link_nodes_.resize(row_count_);
    SlotFinder finder(layout_);
    visit(
        [&](Position row, Position column, double) {
          add_once(column_nodes_[column.index], finder.row_node(row, column.segment));
        },
        [&](Position row, int node, double) { add_once(link_nodes_[row.index], finder.slot_node(row.segment, node)); },
        [&](Position column, int node) {
          add_once(slope_nodes_[column.index], finder.slot_node(column.segment, node));
        });
  }

  /// Calls `product` for each entry of the normal matrix, in the order of Pack::assemble.
  template <class OnProduct>
  void visit_products(OnProduct product) const {
    for (int row = 0; row < row_count_; ++row) {
      for (const int slot : link_nodes_[row]) product(row, slot);
    }
    for (int column = 0; column < std::ssize(column_nodes_); ++column) {
      const std::vector<int>& nodes = column_nodes_[column];
      for (std::size_t index = 0; column < layout_.pattern.boxed && index < slope_nodes_[column].size(); ++index) {
        const int slot = slope_nodes_[column][index];
        product(slot, slot);
        for (const int node : nodes) product(node, slot);
      }
      for (std::size_t one = 0; one < nodes.size(); ++one) {
        for (std::size_t other = 0; other <= one; ++other) product(nodes[one], nodes[other]);
      }
    }
  }

  [[nodiscard]] Graph segment_graph() const {
    Graph graph(row_count_ + slot_count_);
    visit_products([&](int one, int other) {
      if (one != other) graph[std::min(one, other)].push_back(std::max(one, other));
    });
    return graph;
  }

  void order_rows() {
    const std::vector<int> places = fill_reducing_order(segment_graph(), row_count_);
    for (std::vector<int>& nodes : column_nodes_) {
      for (int& node : nodes) node = node < row_count_ ? places[node] : node;
    }
    for (Position& position : layout_.equation_positions)
      position.index = position.segment < 0 ? position.index : places[position.index];
    Graph links(row_count_);
    for (int row = 0; row < row_count_; ++row) links[places[row]] = std::move(link_nodes_[row]);
    link_nodes_ = std::move(links);
  }

  /// Returns false if the factor is too large to be indexed. So does `analyse_border`.
  bool write_pattern() {
    Pattern& pattern = layout_.pattern;
    const auto flatten = [](const Graph& lists, std::vector<int>& starts, std::vector<int>& items) {
      for (const std::vector<int>& list : lists) {
        items.insert(items.end(), list.begin(), list.end());
        starts.push_back(static_cast<int>(items.size()));
      }
    };
    flatten(column_nodes_, pattern.entry_starts, pattern.entry_nodes);
    flatten(slope_nodes_, pattern.slope_starts, pattern.slope_nodes);
    for (int row = 0; row < row_count_; ++row) {
      for (const int slot : link_nodes_[row]) pattern.links.push_back({row, slot});
      pattern.link_starts.push_back(static_cast<int>(pattern.links.size()));
    }
    pattern.ldl = SparseLdl(segment_graph(), row_count_, Panel<Lanes>::widest);
    if (pattern.ldl.value_count() > SparseLdl::most_values) return false;
    visit_products([&](int one, int other) { pattern.targets.push_back(pattern.ldl.position(one, other)); });
    return true;
  }

  /// Each segment's nodes of the border, which its Schur complement makes a clique.
  [[nodiscard]] Graph border_cliques() const {
    Graph cliques;
    for (const std::vector<Slot>& slots : layout_.slots) {
      std::vector<int>& clique = cliques.emplace_back();
      for (const Slot& slot : slots) clique.push_back(slot.border_node);
    }
    return cliques;
  }

  bool analyse_border() {
    Border& border = layout_.border;
    const Graph cliques = border_cliques();
    Graph graph(border.rows + border.columns());
    for (const std::vector<int>& clique : cliques) {
      if (!clique.empty()) graph[clique.front()].insert(graph[clique.front()].end(), clique.begin(), clique.end());
    }
    for (const int index : border_equations_) {
      const Position position = layout_.equation_positions[index];
      for (const Entry& entry : form_.entries(index)) {
        if (layout_.variable_positions[entry.column].segment < 0)
          graph[position.index].push_back(layout_.border_node(entry.column));
      }
    }
    border.ldl = SparseLdl(graph, static_cast<int>(graph.size()), widest_border_supernode);
    if (border.ldl.value_count() > SparseLdl::most_values) return false;
    for (const std::vector<int>& clique : cliques) border.first_targets.push_back(border.ldl.add_clique(clique));
    return true;
  }

  const StandardForm& form_;
  Layout layout_;
  int segment_count_ = 0;
  int length_ = 0;
  int row_count_ = 0;
  int slot_count_ = 0;
  std::vector<int> linking_variables_;
  std::vector<int> border_equations_;
  Graph column_nodes_;
  Graph slope_nodes_;
  Graph link_nodes_;
};

}  // namespace

Layout lay_out(const StandardForm& form) { return LayoutBuilder(form, segment_length(form)).build(); }

}  // namespace gridwright::staged
