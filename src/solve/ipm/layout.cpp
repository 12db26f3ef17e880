#include "solve/ipm/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

namespace gridwright::staged {
namespace {

/// A segment of this many steps keeps the border small, and four of them still fit in a core's cache.
constexpr int preferred_length = 192;
constexpr std::size_t most_tail_values = 20'000'000;

void add_once(std::vector<int>& list, int item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

int ceiling(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

/// The length depends only on the program, so that the solution does not depend on the number of threads.
int segment_length(const StandardForm& form) {
  // The border's cost grows with the cube of the rows that cross from one segment into the next. Above this many, it is
  // better to cut only between periods, which no such row crosses.
  constexpr int many_crossings = 120;
  const int middle = form.period_steps > 1 ? form.period_steps / 2 : form.steps / 2;
  int crossing = 0;
  for (int index = 0; index < std::ssize(form.equations); ++index) {
    if (form.equations[index].tag.step != middle) continue;
    const auto entries = form.entries(index);
    crossing += std::any_of(entries.begin(), entries.end(),
                            [&](const Entry& entry) { return form.variables[entry.column].tag.step == middle - 1; })
                    ? 1
                    : 0;
  }
  if (crossing > many_crossings && form.period_steps > 0 && form.period_steps <= 2 * preferred_length)
    return form.period_steps;
  // A segment that spans two long periods, such as the years of two stages, needs slots for the sizes of both.
  if (form.period_steps >= 16 * preferred_length) {
    for (int distance = 0; distance <= preferred_length / 3; ++distance) {
      for (const int length : {preferred_length - distance, preferred_length + distance}) {
        if (form.period_steps % length == 0) return length;
      }
    }
  }
  const int packs =
      form.steps < 2 * preferred_length ? 1 : 2 * std::max(1, form.steps / (2 * lane_count * preferred_length));
  return ceiling(form.steps, packs * lane_count);
}

class LayoutBuilder {
 public:
  LayoutBuilder(const StandardForm& form, int length)
      : form_(form), segment_count_(ceiling(ceiling(form.steps, length), lane_count) * lane_count), length_(length) {
    layout_.slots.resize(segment_count_);
  }

  Layout build() {
    place_variables();
    place_equations();
    assign_slots();
    count_uses_in_cost_rows();
    if (static_cast<std::size_t>(slot_count_) * slot_count_ * segment_count_ > most_tail_values) return {};
    unite_patterns();
    order_rows();
    write_pattern();
    order_border();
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
      offsets_[tag.family].resize(length_, -1);
      offsets_[tag.family][tag.step % length_] = 0;
    }
    /// Numbers the marked members in the order of time, starting at `next`. Returns the next free index.
    int number(int next) {
      for (int offset = 0; offset < length_; ++offset) {
        for (std::vector<int>& family : offsets_) {
          if (!family.empty() && family[offset] == 0) family[offset] = next++;
        }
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
      if (inside) rows.mark(tag);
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

  /// Border nodes that play the same role in their segments share a slot, which keeps the common pattern small. A role
  /// is, for example, the level that links to the previous segment, or the first monthly peak that a segment touches.
  void assign_slots() {
    Border& border = layout_.border;
    const auto touch = [&](int segment, int node) {
      if (node >= border.rows) ++border.uses[node - border.rows];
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
    std::vector<Tag> tags;
    for (int index = 0; index < equation_count(); ++index) {
      if (layout_.equation_positions[index].segment < 0) tags.push_back(role_tag(index));
    }
    for (const int index : linking_variables_) tags.push_back(form_.variables[index].tag);
    std::map<std::tuple<int, bool, int>, int> slot_of_role;
    for (int segment = 0; segment < segment_count_; ++segment) {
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
    visit(
        [&](Position row, Position column, double) {
          add_once(column_nodes_[column.index], layout_.row_node(row, column.segment));
        },
        [&](Position row, int node, double) { add_once(link_nodes_[row.index], layout_.slot_node(row.segment, node)); },
        [&](Position column, int node) {
          add_once(slope_nodes_[column.index], layout_.slot_node(column.segment, node));
        });
  }

  /// Calls `product` for each entry of the normal matrix, in the order of Pack::assemble.
  template <class OnProduct>
  void visit_products(OnProduct product) const {
    for (int row = 0; row < row_count_; ++row) product(row, row);
    for (int row = 0; row < row_count_; ++row) {
      for (const int slot : link_nodes_[row]) product(row, slot);
    }
    for (int column = 0; column < std::ssize(column_nodes_); ++column) {
      const std::vector<int>& nodes = column_nodes_[column];
      for (std::size_t one = 0; one < nodes.size(); ++one) {
        for (std::size_t other = 0; other <= one; ++other) product(nodes[one], nodes[other]);
      }
      if (column >= layout_.pattern.boxed) continue;
      for (const int slot : slope_nodes_[column]) {
        product(slot, slot);
        for (const int node : nodes) product(node, slot);
      }
    }
  }

  [[nodiscard]] Graph segment_graph() const {
    Graph graph(row_count_ + slot_count_);
    visit_products([&](int one, int other) { graph[std::min(one, other)].push_back(std::max(one, other)); });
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

  void write_pattern() {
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
    pattern.ldl = SparseLdl(segment_graph(), row_count_);
    visit_products([&](int one, int other) { pattern.targets.push_back(pattern.ldl.position(one, other)); });
  }

  /// The border's equations are eliminated before its variables, so that the sign of every pivot is known.
  void order_border() {
    Border& border = layout_.border;
    const auto connect = [&] {
      Graph graph(border.rows + border.columns());
      for (const std::vector<Slot>& slots : layout_.slots) {
        for (const Slot& one : slots) {
          for (const Slot& other : slots) {
            if (one.border_node < other.border_node) graph[one.border_node].push_back(other.border_node);
          }
        }
      }
      return graph;
    };
    const std::vector<int> places = fill_reducing_order(connect(), border.rows);
    for (std::vector<Slot>& slots : layout_.slots) {
      for (Slot& slot : slots)
        slot.border_node = slot.border_node < border.rows ? places[slot.border_node] : slot.border_node;
      std::sort(slots.begin(), slots.end());
    }
    Graph graph = connect();
    for (int index = 0; index < equation_count(); ++index) {
      Position& position = layout_.equation_positions[index];
      if (position.segment >= 0) continue;
      position.index = places[position.index];
      for (const Entry& entry : form_.entries(index)) {
        if (layout_.variable_positions[entry.column].segment < 0)
          graph[position.index].push_back(layout_.border_node(entry.column));
      }
    }
    border.ldl = SparseLdl(graph, static_cast<int>(graph.size()));
  }

  const StandardForm& form_;
  Layout layout_;
  int segment_count_ = 0;
  int length_ = 0;
  int row_count_ = 0;
  int slot_count_ = 0;
  std::vector<int> linking_variables_;
  Graph column_nodes_;
  Graph slope_nodes_;
  Graph link_nodes_;
};

}  // namespace

Layout lay_out(const StandardForm& form) { return LayoutBuilder(form, segment_length(form)).build(); }

}  // namespace gridwright::staged
