#include "studies/planning/export.hpp"

#include <fmt/core.h>

#include <set>

#include "core/text.hpp"
#include "program/mps.hpp"
#include "solve/exclusions.hpp"
#include "solve/mip/reformulation/big_m.hpp"
#include "solve/mip/reformulation/cost_bounds.hpp"
#include "studies/resilience/survival_design.hpp"
#include "studies/scenario_tree/extensive_form.hpp"

namespace gridwright {

ExportedProgram export_program(const System& system) {
  Program program = whole_program(system);
  const auto owner = [&](const Exclusion& pair) {
    return program.families[program.columns[pair.first].tag.family].owner;
  };
  std::vector<int> unlinked = linearise_indicators(program);
  if (!unlinked.empty()) {
    // Branch and bound can decide switches without a big-M, but a file needs one. The cost may give a bound for it.
    program = whole_program(system);
    bound_by_cost(program);
    unlinked = linearise_indicators(program);
  }
  std::set<std::string> unbounded;
  for (const int index : unlinked) unbounded.insert(owner(program.exclusions[index]));
  std::set<std::string> exclusive;
  for (const Exclusion& pair : program.exclusions) {
    if (pair.enforced && !is_indicator(program, pair)) exclusive.insert(owner(pair));
  }
  std::vector<std::string> notes;
  if (exclusive.empty()) {
    notes.emplace_back("The file leaves out exclusivity, which nothing in this scenario needs.");
  } else {
    notes.push_back(
        fmt::format("The file leaves out exclusivity, which optimize adds where it is needed: in it, {} may run both "
                    "ways in a step.",
                    list_of({exclusive.begin(), exclusive.end()}, "and")));
  }
  if (!unbounded.empty()) {
    notes.push_back(
        fmt::format("It also leaves out what ties the set-up cost or commitment of {} to the size, which optimize "
                    "decides by branching. Give size.max to have it written.",
                    list_of({unbounded.begin(), unbounded.end()}, "and")));
  }
  if (has_survival_limit(system))
    notes.emplace_back("It also leaves out outage_survival, for which optimize adds cuts.");
  if (system.tree && system.tree->is_myopic)
    notes.emplace_back("It holds all stages with perfect foresight, whereas optimize solves them one by one.");
  return {to_mps(program, notes), notes};
}

}  // namespace gridwright
