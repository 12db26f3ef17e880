#include "solve/ipm/numbers.hpp"

#include "core/threads.hpp"

namespace gridwright::staged {
namespace {

int index_in(const std::vector<int>& list, int begin, int item) {
  while (list[begin] != item) ++begin;
  return begin;
}

Stretches blank_pack(const Layout& layout, int pack) {
  const Pattern& pattern = layout.pattern;
  using Values = std::vector<Lanes>;
  Stretches blank{Values(pattern.entry_nodes.size()), Values(pattern.slope_nodes.size()), Values(pattern.links.size()),
                  Values(pattern.columns(), 1.0),     Values(pattern.boxed, 20.0),        Values(pattern.rows())};
  blank.slots.assign(pattern.elimination.size() - pattern.rows(), {-1, -1, -1, -1});
  for (int lane = 0; lane < lane_count; ++lane) {
    for (const Layout::Slot& slot : layout.slots[pack * lane_count + lane])
      blank.slots[slot.node - pattern.rows()][lane] = slot.border_node;
  }
  return blank;
}

}  // namespace

Numbers::Numbers(const StandardForm& form, const Layout& layout)
    : packs(layout.pack_count()),
      border{std::vector<double>(layout.border.rows), std::vector<double>(layout.border.columns()),
             std::vector<double>(layout.border.boxed)} {
  using Seat = Layout::Seat;
  const Pattern& pattern = layout.pattern;
  parallel_for(layout.pack_count(), [&](int pack) { packs[pack] = blank_pack(layout, pack); });
  const auto put = [&](std::vector<Lanes> Stretches::*member, int stretch, int index, double value) {
    (packs[stretch / lane_count].*member)[index].set(stretch % lane_count, value);
  };
  const auto put_entry = [&](Seat row, Seat column, double value) {
    put(&Stretches::entries, column.stretch,
        index_in(pattern.entry_nodes, pattern.entry_starts[column.index], layout.row_node(row, column.stretch)), value);
  };
  const auto put_link = [&](Seat row, int node, double value) {
    int at = pattern.link_starts[row.index];
    for (const int slot = layout.slot_node(row.stretch, node); pattern.links[at].slot != slot;) ++at;
    put(&Stretches::links, row.stretch, at, value);
  };
  const auto put_corner = [&](int row, int node, double value) { border.coefficients.push_back({row, node, value}); };
  const auto put_equations = [&] {
    for (int index = 0; index < std::ssize(form.equations); ++index) {
      layout.visit(form, index, put_entry, put_link, put_corner);
      const auto [stretch, row] = layout.equation_seats[index];
      if (stretch < 0) {
        border.right_sides[row] = form.equations[index].right_side;
      } else {
        put(&Stretches::right_sides, stretch, row, form.equations[index].right_side);
      }
    }
  };
  const auto put_variables = [&] {
    for (int index = 0; index < std::ssize(form.variables); ++index) {
      const auto [stretch, column] = layout.variable_seats[index];
      const StandardForm::Variable& variable = form.variables[index];
      if (stretch < 0) {
        border.costs[column] = variable.cost;
        if (column < layout.border.boxed) border.uppers[column] = variable.upper;
        continue;
      }
      put(&Stretches::costs, stretch, column, variable.cost);
      if (column < pattern.boxed) put(&Stretches::uppers, stretch, column, variable.upper);
      if (variable.wide < 0) continue;
      const int slot = layout.slot_node(stretch, layout.border_node(variable.wide));
      put(&Stretches::slopes, stretch, index_in(pattern.slope_nodes, pattern.slope_starts[column], slot),
          variable.slope);
    }
  };
  side_by_side(put_equations, put_variables);
}

}  // namespace gridwright::staged
