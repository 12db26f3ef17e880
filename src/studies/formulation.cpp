#include "studies/formulation.hpp"

#include <fmt/core.h>

#include <set>

#include "core/phases.hpp"
#include "core/text.hpp"
#include "program/mps.hpp"
#include "solve/exclusions.hpp"
#include "solve/mip/big_m.hpp"
#include "solve/mip/cost_bounds.hpp"
#include "studies/limits.hpp"

namespace gridwright {

Model formulate_assets(const System& system, const Dispatch* earlier) {
  return formulate_assets(system, Window(system.axis), earlier);
}

Model formulate_assets(const System& system, Window window, const Dispatch* earlier) {
  Model model = system.model(std::move(window), earlier);
  for (const Constraint& constraint : system.constraints) constraint.build(model);
  return model;
}

Model formulate(const System& system, const Dispatch* earlier) {
  const Phase phase("building");
  Model model = formulate_assets(system, earlier);
  for (const Limit& limit : system.limits) impose(limit, model);
  return model;
}

Model formulate(const System& system, Window window) {
  Model model = formulate_assets(system, std::move(window));
  for (const Limit& limit : system.limits) impose(limit, model);
  return model;
}

ExportedProgram export_program(const System& system) {
  Program program = formulate(system).program();
  const auto owner = [&](const Exclusion& pair) {
    return program.families[program.columns[pair.first].tag.family].owner;
  };
  std::vector<int> unlinked = linearise_indicators(program);
  if (!unlinked.empty()) {
    // optimize branches on these, which a file cannot do.
    program = formulate(system).program();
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
  return {to_mps(program, notes), notes};
}

}  // namespace gridwright
