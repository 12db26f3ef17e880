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

class Packer {
 public:
  Packer(const StandardForm& form, const Layout& layout, PackedForm& packed)
      : form_(form), layout_(layout), packed_(packed) {}

  void put_equation(int index, std::vector<BorderData::Coefficient>& within_border) {
    using Position = Layout::Position;
    layout_.visit(
        form_, index,
        [&](Position row, Position column, double value) {
          put(&PackData::entries, column.segment,
              index_in(pattern_.entry_nodes, pattern_.entry_starts[column.index],
                       finder_.row_node(row, column.segment)),
              value);
        },
        [&](Position row, int node, double value) {
          int at = pattern_.link_starts[row.index];
          for (const int slot = finder_.slot_node(row.segment, node); pattern_.links[at].slot != slot;) ++at;
          put(&PackData::links, row.segment, at, value);
        },
        [&](int row, int node, double value) {
          within_border.push_back({row, node, value});
        });
    const auto [segment, row] = layout_.equation_positions[index];
    if (segment < 0) {
      packed_.border.right_sides[row] = form_.equations[index].right_side;
    } else {
      put(&PackData::right_sides, segment, row, form_.equations[index].right_side);
    }
  }

  void put_variable(int index) {
    const auto [segment, column] = layout_.variable_positions[index];
    const StandardForm::Variable& variable = form_.variables[index];
    if (segment < 0) {
      packed_.border.costs[column] = variable.cost;
      if (column < layout_.border.boxed) packed_.border.uppers[column] = variable.upper;
      return;
    }
    put(&PackData::costs, segment, column, variable.cost);
    if (column < pattern_.boxed) put(&PackData::uppers, segment, column, variable.upper);
    if (variable.linking < 0) return;
    const int slot = finder_.slot_node(segment, layout_.border_node(variable.linking));
    put(&PackData::slopes, segment, index_in(pattern_.slope_nodes, pattern_.slope_starts[column], slot),
        variable.slope);
  }

 private:
  void put(std::vector<Lanes> PackData::*member, int segment, int index, double value) {
    (packed_.packs[segment / lane_count].*member)[index].set(segment % lane_count, value);
  }

  const StandardForm& form_;
  const Layout& layout_;
  const Pattern& pattern_ = layout_.pattern;
  PackedForm& packed_;
  SlotFinder finder_{layout_};
};

}  // namespace

PackedForm::PackedForm(const StandardForm& form, const Layout& layout)
    : packs(layout.pack_count()),
      border{std::vector<double>(layout.border.ldl.size()), std::vector<double>(layout.border.columns()),
             std::vector<double>(layout.border.boxed)} {
  parallel_for(layout.pack_count(), [&](int pack) { packs[pack] = blank_pack(layout, pack); });
  // Each coefficient has a place of its own, so the two halves can be written at once.
  std::array<std::vector<BorderData::Coefficient>, 2> within_border;
  parallel_for(2, [&](int half) {
    Packer packer(form, layout, *this);
    const auto each_in_half = [&](std::size_t count, auto put) {
      for (auto index = static_cast<int>(count * half / 2); index < static_cast<int>(count * (half + 1) / 2); ++index)
        put(index);
    };
    each_in_half(form.equations.size(), [&](int index) { packer.put_equation(index, within_border[half]); });
    each_in_half(form.variables.size(), [&](int index) { packer.put_variable(index); });
  });
  for (const auto& half : within_border)
    border.coefficients.insert(border.coefficients.end(), half.begin(), half.end());
}

}  // namespace gridwright::staged
