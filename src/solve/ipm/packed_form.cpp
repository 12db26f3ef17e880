#include "solve/ipm/packed_form.hpp"

#include "core/threads.hpp"

namespace gridwright::staged {
namespace {

int index_in(const std::vector<int>& list, int begin, int item) {
  while (list[begin] != item) ++begin;
  return begin;
}

PackData blank_pack(const Layout& layout, int pack) {
  const Pattern& pattern = layout.pattern;
  using Values = std::vector<Lanes>;
  PackData blank{Values(pattern.entry_nodes.size()), Values(pattern.slope_nodes.size()), Values(pattern.links.size()),
                 Values(pattern.columns(), 1.0),     Values(pattern.boxed, 20.0),        Values(pattern.rows())};
  blank.slots.assign(pattern.ldl.size() - pattern.rows(), {-1, -1, -1, -1});
  for (int lane = 0; lane < lane_count; ++lane) {
    for (const Layout::Slot& slot : layout.slots[pack * lane_count + lane])
      blank.slots[slot.node - pattern.rows()][lane] = slot.border_node;
  }
  return blank;
}

}  // namespace

PackedForm::PackedForm(const StandardForm& form, const Layout& layout)
    : packs(layout.pack_count()),
      border{std::vector<double>(layout.border.rows), std::vector<double>(layout.border.columns()),
             std::vector<double>(layout.border.boxed)} {
  using Position = Layout::Position;
  const Pattern& pattern = layout.pattern;
  parallel_for(layout.pack_count(), [&](int pack) { packs[pack] = blank_pack(layout, pack); });
  const auto put = [&](std::vector<Lanes> PackData::*member, int segment, int index, double value) {
    (packs[segment / lane_count].*member)[index].set(segment % lane_count, value);
  };
  const auto put_entry = [&](Position row, Position column, double value) {
    put(&PackData::entries, column.segment,
        index_in(pattern.entry_nodes, pattern.entry_starts[column.index], layout.row_node(row, column.segment)), value);
  };
  const auto put_link = [&](Position row, int node, double value) {
    int at = pattern.link_starts[row.index];
    for (const int slot = layout.slot_node(row.segment, node); pattern.links[at].slot != slot;) ++at;
    put(&PackData::links, row.segment, at, value);
  };
  const auto put_border = [&](int row, int node, double value) { border.coefficients.push_back({row, node, value}); };
  const auto put_equations = [&] {
    for (int index = 0; index < std::ssize(form.equations); ++index) {
      layout.visit(form, index, put_entry, put_link, put_border);
      const auto [segment, row] = layout.equation_positions[index];
      if (segment < 0) {
        border.right_sides[row] = form.equations[index].right_side;
      } else {
        put(&PackData::right_sides, segment, row, form.equations[index].right_side);
      }
    }
  };
  const auto put_variables = [&] {
    for (int index = 0; index < std::ssize(form.variables); ++index) {
      const auto [segment, column] = layout.variable_positions[index];
      const StandardForm::Variable& variable = form.variables[index];
      if (segment < 0) {
        border.costs[column] = variable.cost;
        if (column < layout.border.boxed) border.uppers[column] = variable.upper;
        continue;
      }
      put(&PackData::costs, segment, column, variable.cost);
      if (column < pattern.boxed) put(&PackData::uppers, segment, column, variable.upper);
      if (variable.linking < 0) continue;
      const int slot = layout.slot_node(segment, layout.border_node(variable.linking));
      put(&PackData::slopes, segment, index_in(pattern.slope_nodes, pattern.slope_starts[column], slot),
          variable.slope);
    }
  };
  side_by_side(put_equations, put_variables);
}

}  // namespace gridwright::staged
