#include "solve/ipm/layout.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

namespace gridwright::staged {
namespace {

/// Long enough to keep the border small, short enough for four stretches to stay in a core's cache.
constexpr int preferred_length = 192;
constexpr std::size_t most_tail_values = 20'000'000;

void add_once(std::vector<int>& list, int item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

int ceiling(int dividend, int divisor) { return (dividend + divisor - 1) / divisor; }

/// It depends on the program alone, so the answer does not depend on the number of threads.
int stretch_length(const StandardForm& form) {
  // The border's cost is the cube of the rows that cross a seam. With this many, fewer seams beat more threads.
  constexpr int wide_seam = 120;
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
  if (crossing > wide_seam && form.period_steps > 0 && form.period_steps <= 2 * preferred_length)
    return form.period_steps;
  const int packs =
      form.steps < 2 * preferred_length ? 1 : 2 * std::max(1, form.steps / (2 * lane_count * preferred_length));
  return ceiling(form.steps, packs * lane_count);
}

class Planner {
 public:
  Planner(const StandardForm& form, int length)
      : form_(form), stretch_count_(ceiling(ceiling(form.steps, length), lane_count) * lane_count), length_(length) {
    layout_.slots.resize(stretch_count_);
  }

  Layout plan() {
    seat_variables();
    seat_equations();
    assign_slots();
    if (static_cast<std::size_t>(slot_count_) * slot_count_ * stretch_count_ > most_tail_values) return {};
    unite_patterns();
    order_rows();
    write_pattern();
    order_border();
    return std::move(layout_);
  }

 private:
  using Seat = Layout::Seat;
  using Slot = Layout::Slot;

  /// Gives the same number to the members of a family that stand at the same offset in their stretches.
  class Numbering {
   public:
    Numbering(int families, int length) : length_(length), offsets_(families) {}
    void mark(const Tag& tag) {
      offsets_[tag.family].resize(length_, -1);
      offsets_[tag.family][tag.step % length_] = 0;
    }
    /// Numbers what was marked in the order of time, from `next`. Returns the next free number.
    int number(int next) {
      for (int offset = 0; offset < length_; ++offset) {
        for (std::vector<int>& family : offsets_) {
          if (!family.empty() && family[offset] == 0) family[offset] = next++;
        }
      }
      return next;
    }
    [[nodiscard]] Seat seat(const Tag& tag) const {
      return {tag.step / length_, offsets_[tag.family][tag.step % length_]};
    }

   private:
    int length_;
    std::vector<std::vector<int>> offsets_;
  };

  [[nodiscard]] int equation_count() const { return static_cast<int>(form_.equations.size()); }

  void seat_variables() {
    Numbering boxed(form_.family_count, length_);
    Numbering open(form_.family_count, length_);
    const auto numbering = [&](const StandardForm::Variable& variable) -> Numbering& {
      return std::isinf(variable.upper) ? open : boxed;
    };
    for (int index = 0; index < std::ssize(form_.variables); ++index) {
      const auto& variable = form_.variables[index];
      if (variable.tag.is_linking()) {
        wide_variables_.push_back(index);
      } else {
        numbering(variable).mark(variable.tag);
      }
    }
    layout_.pattern.boxed = boxed.number(0);
    column_nodes_.resize(open.number(layout_.pattern.boxed));
    slope_nodes_.resize(layout_.pattern.boxed);
    layout_.variable_seats.reserve(form_.variables.size());
    for (const auto& variable : form_.variables) {
      layout_.variable_seats.push_back(variable.tag.is_linking() ? Seat{} : numbering(variable).seat(variable.tag));
    }
    std::stable_partition(wide_variables_.begin(), wide_variables_.end(),
                          [&](int index) { return std::isfinite(form_.variables[index].upper); });
    Border& border = layout_.border;
    for (int place = 0; place < std::ssize(wide_variables_); ++place) {
      layout_.variable_seats[wide_variables_[place]].index = place;
      if (std::isfinite(form_.variables[wide_variables_[place]].upper)) ++border.boxed;
    }
    border.uses.resize(wide_variables_.size());
  }

  /// An equation belongs to its stretch only if all its variables do.
  void seat_equations() {
    Numbering rows(form_.family_count, length_);
    layout_.equation_seats.resize(form_.equations.size());
    for (int index = 0; index < equation_count(); ++index) {
      const Tag& tag = form_.equations[index].tag;
      const auto entries = form_.entries(index);
      const int stretch = tag.step / length_;
      const bool inside = !tag.is_linking() && std::all_of(entries.begin(), entries.end(), [&](const Entry& entry) {
        const int other = layout_.variable_seats[entry.column].stretch;
        return other < 0 || other == stretch;
      });
      layout_.equation_seats[index] = inside ? Seat{stretch} : Seat{-1, layout_.border.rows++};
      if (inside) rows.mark(tag);
    }
    row_count_ = rows.number(0);
    for (int index = 0; index < equation_count(); ++index) {
      if (layout_.equation_seats[index].stretch >= 0)
        layout_.equation_seats[index] = rows.seat(form_.equations[index].tag);
    }
  }

  /// As Layout::visit for all equations, and calls `slope` for each bound that moves.
  template <class OnEntry, class OnLink, class OnSlope>
  void visit(OnEntry entry, OnLink link, OnSlope slope) const {
    for (int index = 0; index < equation_count(); ++index)
      layout_.visit(form_, index, entry, link, [](int, int, double) {});
    for (int index = 0; index < std::ssize(form_.variables); ++index) {
      const int wide = form_.variables[index].wide;
      if (wide >= 0) slope(layout_.variable_seats[index], layout_.border_node(wide));
    }
  }

  /// Stretches put like border nodes in the same slot: the seam before them, the first month that they touch, and so
  /// on.
  void assign_slots() {
    Border& border = layout_.border;
    const auto touch = [&](int stretch, int node) {
      if (node >= border.rows) ++border.uses[node - border.rows];
      std::vector<Slot>& slots = layout_.slots[stretch];
      const auto at = std::lower_bound(slots.begin(), slots.end(), Slot{node});
      if (at == slots.end() || at->border_node != node) slots.insert(at, {node});
    };
    visit(
        [&](Seat row, Seat column, double) {
          if (row.stretch < 0) touch(column.stretch, row.index);
        },
        [&](Seat row, int node, double) { touch(row.stretch, node); },
        [&](Seat column, int node) { touch(column.stretch, node); });
    std::vector<Tag> tags;
    for (int index = 0; index < equation_count(); ++index) {
      if (layout_.equation_seats[index].stretch < 0) tags.push_back(form_.equations[index].tag);
    }
    for (const int index : wide_variables_) tags.push_back(form_.variables[index].tag);
    std::map<std::tuple<int, bool, int>, int> slot_of_role;
    for (int stretch = 0; stretch < stretch_count_; ++stretch) {
      std::map<std::pair<int, bool>, int> seen;
      for (Slot& slot : layout_.slots[stretch]) {
        const Tag& tag = tags[slot.border_node];
        const bool own = !tag.is_linking() && tag.step / length_ == stretch;
        const auto role = std::tuple(tag.family, own, seen[{tag.family, own}]++);
        slot.node = row_count_ + slot_of_role.emplace(role, static_cast<int>(slot_of_role.size())).first->second;
      }
    }
    slot_count_ = static_cast<int>(slot_of_role.size());
  }

  void unite_patterns() {
    link_nodes_.resize(row_count_);
    visit(
        [&](Seat row, Seat column, double) {
          add_once(column_nodes_[column.index], layout_.row_node(row, column.stretch));
        },
        [&](Seat row, int node, double) { add_once(link_nodes_[row.index], layout_.slot_node(row.stretch, node)); },
        [&](Seat column, int node) { add_once(slope_nodes_[column.index], layout_.slot_node(column.stretch, node)); });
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

  [[nodiscard]] Graph stretch_graph() const {
    Graph graph(row_count_ + slot_count_);
    visit_products([&](int one, int other) { graph[std::min(one, other)].push_back(std::max(one, other)); });
    return graph;
  }

  void order_rows() {
    const std::vector<int> places = fill_reducing_places(stretch_graph(), row_count_);
    for (std::vector<int>& nodes : column_nodes_) {
      for (int& node : nodes) node = node < row_count_ ? places[node] : node;
    }
    for (Seat& seat : layout_.equation_seats) seat.index = seat.stretch < 0 ? seat.index : places[seat.index];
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
    pattern.elimination = Elimination(stretch_graph(), row_count_);
    visit_products([&](int one, int other) { pattern.targets.push_back(pattern.elimination.position(one, other)); });
  }

  /// The border's equations are eliminated before its variables, which keeps every pivot's sign known.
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
    const std::vector<int> places = fill_reducing_places(connect(), border.rows);
    for (std::vector<Slot>& slots : layout_.slots) {
      for (Slot& slot : slots)
        slot.border_node = slot.border_node < border.rows ? places[slot.border_node] : slot.border_node;
      std::sort(slots.begin(), slots.end());
    }
    Graph graph = connect();
    for (int index = 0; index < equation_count(); ++index) {
      Seat& seat = layout_.equation_seats[index];
      if (seat.stretch >= 0) continue;
      seat.index = places[seat.index];
      for (const Entry& entry : form_.entries(index)) {
        if (layout_.variable_seats[entry.column].stretch < 0)
          graph[seat.index].push_back(layout_.border_node(entry.column));
      }
    }
    border.elimination = Elimination(graph, static_cast<int>(graph.size()));
  }

  const StandardForm& form_;
  Layout layout_;
  int stretch_count_ = 0;
  int length_ = 0;
  int row_count_ = 0;
  int slot_count_ = 0;
  std::vector<int> wide_variables_;
  Graph column_nodes_;
  Graph slope_nodes_;
  Graph link_nodes_;
};

}  // namespace

Layout lay_out(const StandardForm& form) { return Planner(form, stretch_length(form)).plan(); }

}  // namespace gridwright::staged
