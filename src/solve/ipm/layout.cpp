#include "solve/ipm/layout.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/ipm/border_layout.hpp"
#include "solve/ipm/factor/ldl_kernels.hpp"
#include "solve/ipm/partition.hpp"

namespace gridwright::staged {
namespace {

void add_once(std::vector<int>& list, int item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

class LayoutBuilder {
 public:
  explicit LayoutBuilder(const StandardForm& form) : form_(form), partition_(choose_partition(form)) {
    layout_.slots.resize((partition_.segments + lane_count - 1) / lane_count * lane_count);
  }

  Layout build() {
    place_variables();
    place_equations();
    slot_count_ = place_border(form_, partition_, row_count_, layout_);
    if (!suits_dense_tails(form_, slot_count_, partition_.segments)) return {};
    unite_patterns();
    order_rows();
    if (!write_pattern() || !analyse_border(form_, layout_)) return {};
    return std::move(layout_);
  }

 private:
  using Position = Layout::Position;

  /// Gives the same index to all that have the same role and offset within their segments.
  class Numbering {
   public:
    Numbering(int families, const Partition& partition) : partition_(partition), offsets_(families) {}
    void mark(const Tag& tag) {
      std::vector<int>& offsets = offsets_[partition_.role_of(tag)];
      if (offsets.empty()) offsets.resize(partition_.length, -1);
      offsets[partition_.offset_of(tag)] = 0;
    }
    /// Numbers what is marked, role by role, starting at `next`. Returns the next free index.
    int number(int next) {
      for (std::vector<int>& family : offsets_) {
        for (int& index : family) index = index == 0 ? next++ : -1;
      }
      return next;
    }
    [[nodiscard]] Position position(const Tag& tag) const {
      return {partition_.segment_of(tag), offsets_[partition_.role_of(tag)][partition_.offset_of(tag)]};
    }

   private:
    const Partition& partition_;
    std::vector<std::vector<int>> offsets_;
  };

  [[nodiscard]] int equation_count() const { return static_cast<int>(form_.equations.size()); }

  void place_variables() {
    std::vector<int> linking_variables;
    Numbering boxed(form_.family_count, partition_);
    Numbering open(form_.family_count, partition_);
    const auto numbering = [&](const StandardForm::Variable& variable) -> Numbering& {
      return std::isinf(variable.upper) ? open : boxed;
    };
    for (int index = 0; index < std::ssize(form_.variables); ++index) {
      const auto& variable = form_.variables[index];
      if (variable.tag.is_linking()) {
        linking_variables.push_back(index);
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
    std::stable_partition(linking_variables.begin(), linking_variables.end(),
                          [&](int index) { return std::isfinite(form_.variables[index].upper); });
    Border& border = layout_.border;
    for (int place = 0; place < std::ssize(linking_variables); ++place) {
      layout_.variable_positions[linking_variables[place]].index = place;
      if (std::isfinite(form_.variables[linking_variables[place]].upper)) ++border.boxed;
    }
    border.uses.resize(linking_variables.size());
    border.column_nodes.resize(linking_variables.size());
  }

  /// An equation belongs to its segment only if all its variables do.
  void place_equations() {
    Numbering rows(form_.family_count, partition_);
    layout_.equation_positions.resize(form_.equations.size());
    for (int index = 0; index < equation_count(); ++index) {
      const Tag& tag = form_.equations[index].tag;
      const auto entries = form_.entries(index);
      const int segment = tag.is_linking() ? -1 : partition_.segment_of(tag);
      const bool inside = segment >= 0 && std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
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

  void unite_patterns() {
    link_nodes_.resize(row_count_);
    SlotFinder finder(layout_);
    layout_.visit_all(
        form_,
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

  /// Returns false if the factor is too large to be indexed.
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

  const StandardForm& form_;
  Partition partition_;
  Layout layout_;
  int row_count_ = 0;
  int slot_count_ = 0;
  Graph column_nodes_;
  Graph slope_nodes_;
  Graph link_nodes_;
};

}  // namespace

Layout lay_out(const StandardForm& form) { return LayoutBuilder(form).build(); }

}  // namespace gridwright::staged
