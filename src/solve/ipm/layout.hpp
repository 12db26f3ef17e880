#pragma once

#include <algorithm>
#include <vector>

#include "solve/ipm/factor/sparse_ldl.hpp"
#include "solve/ipm/lanes.hpp"
#include "solve/ipm/standard_form.hpp"

namespace gridwright::staged {

/// The sparsity pattern that all segments share, which is the union of their own. Its nodes are a segment's equations
/// in elimination order, followed by slots. A slot stands for a node of the border, which differs between segments.
struct Pattern {
  /// The coefficient of a linking variable in a segment's equation.
  struct Link {
    int row;   ///< An equation's node.
    int slot;  ///< A linking variable's node.
  };

  int boxed = 0;  ///< The columns with an upper bound come first.
  std::vector<int> entry_starts{0};
  std::vector<int> entry_nodes;
  std::vector<int> slope_starts{0};  ///< For the boxed columns. In each lane, at most one slope of a column is nonzero.
  std::vector<int> slope_nodes;
  std::vector<int> link_starts{0};  ///< For the rows.
  std::vector<Link> links;
  SparseLdl ldl;
  /// The index in the matrix of each term that Pack::assemble adds, in the order in which it adds them.
  std::vector<int> targets;

  [[nodiscard]] int columns() const { return static_cast<int>(entry_starts.size()) - 1; }
  [[nodiscard]] int rows() const { return ldl.eliminated(); }
};

/// The border of the block-diagonal system. Its nodes are the linking variables, and the equations that span several
/// segments. The equations' nodes are consecutive.
struct Border {
  int first_row = 0;
  int rows = 0;
  int boxed = 0;             ///< The variables with an upper bound come first.
  std::vector<double> uses;  ///< How many equations and bounds each variable appears in.
  std::vector<int> column_nodes;
  SparseLdl ldl;
  std::vector<int> first_targets;  ///< For each segment, that of the clique of its slots in `ldl`.

  [[nodiscard]] int columns() const { return static_cast<int>(uses.size()); }
  [[nodiscard]] int end_row() const { return first_row + rows; }
  [[nodiscard]] bool is_row(int node) const { return node >= first_row && node < end_row(); }
};

/// How a standard form is cut into segments and a border. It holds no coefficients, so it serves every form of
/// the same shape.
struct Layout {
  /// Where a variable or equation lies: its index within a segment, or within the border if `segment` is -1.
  struct Position {
    int segment = -1;
    int index = 0;
  };
  /// Maps a node of the border to the node that stands for it in one segment.
  struct Slot {
    int border_node = 0;
    int node = 0;
    bool operator<(const Slot& other) const { return border_node < other.border_node; }
  };

  Pattern pattern;
  Border border;
  std::vector<Position> variable_positions;
  std::vector<Position> equation_positions;
  std::vector<std::vector<Slot>> slots;  ///< For each segment, sorted by border node.

  [[nodiscard]] int pack_count() const { return static_cast<int>(slots.size()) / lane_count; }
  [[nodiscard]] int border_node(int linking_variable) const {
    return border.column_nodes[variable_positions[linking_variable].index];
  }
  /// The size of all segments' Schur complements.
  [[nodiscard]] double tail_values() const {
    const double count = pattern.ldl.size() - pattern.rows();
    return count * count / 2 * static_cast<double>(slots.size());
  }

  /// Visits an equation's coefficients. `entry` gets those of a segment's variables. Those of linking variables go to
  /// `link` if the equation lies in a segment, and to `within_border` if it lies in the border.
  template <class OnEntry, class OnLink, class OnBorder>
  void visit(const StandardForm& form, int equation, OnEntry entry, OnLink link, OnBorder within_border) const {
    const Position row = equation_positions[equation];
    for (const auto [variable, value] : form.entries(equation)) {
      const Position column = variable_positions[variable];
      if (column.segment >= 0) {
        entry(row, column, value);
      } else if (row.segment >= 0) {
        link(row, border_node(variable), value);
      } else {
        within_border(row.index, border_node(variable), value);
      }
    }
  }

  /// As `visit` for all equations, without the border's own. It also calls `slope` for each variable bound.
  template <class OnEntry, class OnLink, class OnSlope>
  void visit_all(const StandardForm& form, OnEntry entry, OnLink link, OnSlope slope) const {
    for (int index = 0; index < std::ssize(form.equations); ++index)
      visit(form, index, entry, link, [](int, int, double) {});
    for (int index = 0; index < std::ssize(form.variables); ++index) {
      const int linking = form.variables[index].linking;
      if (linking >= 0) slope(variable_positions[index], border_node(linking));
    }
  }
};

/// Finds the node that stands for a node of the border in a segment. A family asks for the same one in step after step,
/// so the last answer is kept.
class SlotFinder {
 public:
  explicit SlotFinder(const Layout& layout) : slots_(layout.slots) {}

  int slot_node(int segment, int border_node) {
    if (segment != segment_ || border_node != last_.border_node) {
      segment_ = segment;
      last_ = *std::lower_bound(slots_[segment].begin(), slots_[segment].end(), Layout::Slot{border_node});
    }
    return last_.node;
  }
  int row_node(Layout::Position row, int segment) {
    return row.segment < 0 ? slot_node(segment, row.index) : row.index;
  }

 private:
  const std::vector<std::vector<Layout::Slot>>& slots_;
  int segment_ = -1;
  Layout::Slot last_;
};

/// The layout has no packs if the border is too large for this method to pay.
Layout lay_out(const StandardForm& form);

}  // namespace gridwright::staged
