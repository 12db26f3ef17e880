#pragma once

#include <algorithm>
#include <vector>

#include "solve/ipm/elimination.hpp"
#include "solve/ipm/standard_form.hpp"

namespace gridwright::staged {

/// What all stretches have in common: the union of their patterns.
/// Its nodes are a stretch's own equations in their order of elimination, then slots for the border's nodes.
struct Pattern {
  struct Link {
    int row;   ///< An equation's node.
    int slot;  ///< A horizon-wide variable's node.
  };

  int boxed = 0;  ///< The columns with an upper bound come first.
  std::vector<int> entry_starts{0};
  std::vector<int> entry_nodes;
  std::vector<int> slope_starts{0};  ///< For the boxed columns. In each lane, at most one slope of a column is not 0.
  std::vector<int> slope_nodes;
  std::vector<int> link_starts{0};  ///< For the rows.
  std::vector<Link> links;
  Elimination elimination;
  std::vector<int> targets;  ///< Where each product goes in the matrix, in the order in which a pack assembles them.

  [[nodiscard]] int columns() const { return static_cast<int>(entry_starts.size()) - 1; }
  [[nodiscard]] int rows() const { return elimination.eliminated(); }
};

/// What ties the stretches together: equations that reach across them, then the horizon-wide variables.
struct Border {
  int rows = 0;
  int boxed = 0;             ///< The variables with an upper bound come first.
  std::vector<double> uses;  ///< How many equations and bounds each variable appears in.
  Elimination elimination;

  [[nodiscard]] int columns() const { return static_cast<int>(uses.size()); }
};

/// How a standard form is cut into stretches of time. It holds no numbers, so it serves every form of the same shape.
struct Layout {
  /// A column or node of a stretch, or of the border if `stretch` is -1.
  struct Seat {
    int stretch = -1;
    int index = 0;
  };
  /// The node by which a stretch knows a node of the border.
  struct Slot {
    int border_node = 0;
    int node = 0;
    bool operator<(const Slot& other) const { return border_node < other.border_node; }
  };

  Pattern pattern;
  Border border;
  std::vector<Seat> variable_seats;
  std::vector<Seat> equation_seats;
  std::vector<std::vector<Slot>> slots;  ///< For each stretch, in order.

  [[nodiscard]] int pack_count() const { return static_cast<int>(slots.size()) / lane_count; }
  [[nodiscard]] int border_node(int wide_variable) const { return border.rows + variable_seats[wide_variable].index; }
  [[nodiscard]] int slot_node(int stretch, int node) const {
    return std::lower_bound(slots[stretch].begin(), slots[stretch].end(), Slot{node})->node;
  }
  [[nodiscard]] int row_node(Seat row, int stretch) const {
    return row.stretch < 0 ? slot_node(stretch, row.index) : row.index;
  }

  /// For an equation's coefficients, calls `entry` with those of a stretch's variables, `link` with those of the
  /// border's variables in a stretch's equation, and `corner` with those within the border.
  template <class OnEntry, class OnLink, class OnCorner>
  void visit(const StandardForm& form, int equation, OnEntry entry, OnLink link, OnCorner corner) const {
    const Seat row = equation_seats[equation];
    for (const auto [variable, value] : form.entries(equation)) {
      const Seat column = variable_seats[variable];
      if (column.stretch >= 0) {
        entry(row, column, value);
      } else if (row.stretch >= 0) {
        link(row, border_node(variable), value);
      } else {
        corner(row.index, border_node(variable), value);
      }
    }
  }
};

/// Has no packs if the stretches are tied by too many nodes for this method to pay.
Layout lay_out(const StandardForm& form);

}  // namespace gridwright::staged
