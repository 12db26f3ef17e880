#include "studies/memory_check.hpp"

#include <algorithm>
#include <cmath>

#include "core/memory.hpp"
#include "input/planning/scenario_tree.hpp"
#include "solve/memory_need.hpp"
#include "studies/formulation.hpp"

namespace gridwright {
namespace {

/// The staged solver's factors take about 4 w^1.5 bytes a step, where w counts the linking columns, and twice the rows
/// that reach into the step before.
double factor_bytes_per_step(const Program& sample) {
  const auto is_open_linking = [](const Column& column) { return column.tag.is_linking() && !column.is_fixed(); };
  auto width = std::count_if(sample.columns.begin(), sample.columns.end(), is_open_linking);
  for (int row = 0; row < sample.row_count(); ++row) {
    const auto is_earlier = [&](const Entry& entry) { return sample.columns[entry.column].tag.step == 0; };
    if (sample.rows[row].tag.step == 1 &&
        std::any_of(sample.entries(row).begin(), sample.entries(row).end(), is_earlier))
      width += 2;
  }
  return 4 * std::pow(width, 1.5);
}

}  // namespace

void require_memory_for(const System& system, const Options& options) {
  constexpr int sample_steps = 24;
  // No asset or bus takes this many bytes in a step, so a smaller program needs no closer look.
  constexpr double most_bytes_per_step = 20'000;
  const System& block = system.tree ? system.tree->blocks[system.tree->shown_block()] : system;
  const int blocks =
      !system.tree ? 1 : (system.tree->is_myopic ? system.tree->scenario_count() : system.tree->block_count());
  const double steps = static_cast<double>(blocks) * block.axis.steps();
  const auto parts = static_cast<double>(block.assets.size() + block.buses.size());
  if (steps < 4 * sample_steps || fits_in_memory(most_bytes_per_step * steps * parts)) return;
  Model sample = plan_capacity(block);
  add_operation(sample, block, {TimeSlice(block.axis, 0, sample_steps)}, Extent::physics);
  const ProgramSize size(sample.program(), steps / sample.program().steps);
  const double solving = options.solver == Solver::highs
                             ? highs_bytes(size)
                             : staged_bytes(size) + steps * factor_bytes_per_step(sample.program());
  require_memory(program_bytes(size) + solving);
}

}  // namespace gridwright
