#include "studies/scenario_tree/tree_causes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/format.hpp"
#include "core/text.hpp"
#include "solve/lp/lp.hpp"
#include "studies/diagnosis/explain.hpp"
#include "studies/formulation.hpp"

namespace gridwright {
namespace {

/// Looks for the smallest part of an infeasible subtree that is infeasible itself.
class TreeDiagnosis {
 public:
  TreeDiagnosis(const System& system, std::span<const Outcome> settled, const Control& control)
      : tree_(*system.tree),
        control_(control),
        unbudgeted_(without_budget(system)),
        blocks_(system),
        free_(unbudgeted_),
        subtree_(blocks_.whole()) {
    if (!tree_.is_myopic) return;
    subtree_ = blocks_.stage(static_cast<int>(settled.size()) / tree_.scenario_count());
    for (int stage = 0; stage < subtree_.first_stage; ++stage) {
      for (LinkedBlocks* blocks : {&blocks_, &free_})
        blocks->settle(stage, settled.subspan(tree_.index(stage, 0), tree_.scenario_count()));
    }
  }

  [[nodiscard]] std::vector<Diagnostic> causes() const {
    for (const Detail detail : {Detail::relaxed, Detail::exact}) {
      if (std::vector<Diagnostic> found = explain_first_infeasible_block(blocks_, subtree_, control_, detail);
          !found.empty())
        return found;
    }
    if (std::optional<Diagnostic> found = beyond_the_budget()) return {*found};
    if (std::optional<Diagnostic> found = among_blocks()) return {*found};
    return {
        locate({}, {"infeasible", "No plan meets all conditions, and no single cause was found in the time allowed.",
                    "Try fewer stages or scenarios, or remove limits one by one."})};
  }

 private:
  static System without_budget(System system) {
    drop_emission_budget(system);
    return system;
  }

  [[nodiscard]] std::optional<Diagnostic> beyond_the_budget() const {
    for (int scenario = 0; tree_.emission_budget && scenario < tree_.scenario_count() && !control_.should_stop();
         ++scenario) {
      const ExtensiveForm form(free_, {subtree_.first_stage, subtree_.end_stage, scenario, scenario + 1});
      Program cleanest = without_costs(form.program());
      form.emissions(scenario).add_to_objective(cleanest, 1);
      const std::optional<double> least = relaxed_minimum(cleanest, control_);
      const double left = blocks_.emissions_left(scenario);
      if (!least || *least <= left + 1e-7 * std::abs(left)) continue;
      const std::string where = tree_.scenarios.empty() ? "" : " in scenario " + quote(tree_.scenarios[scenario]);
      const std::string message =
          tree_.is_myopic
              ? fmt::format("Stage {} emits at least {}{}, but only {} of max_emissions are left for it.",
                            tree_.stages[subtree_.first_stage].year, format::mass(*least), where, format::mass(left))
              : fmt::format("The years from {} to {} emit at least {}{}, but max_emissions allows {}.",
                            tree_.stages.front().year, tree_.stages.back().end - 1, format::mass(*least), where,
                            format::mass(left));
      return locate(tree_.budget_place,
                    {"limit-out-of-reach", message,
                     tree_.is_myopic
                         ? "A myopic stage saves nothing for later ones. Give each stage its own limits.max_emissions."
                         : "Loosen the limit, or allow more clean supply to be built earlier."});
    }
    return std::nullopt;
  }

  /// The least `end` above `first` that makes the part infeasible, given that `last` does.
  template <class Part>
  [[nodiscard]] int first_conflict(int first, int last, Part part_up_to) const {
    while (last - first > 1) {
      const int middle = (first + last) / 2;
      (is_infeasible(ExtensiveForm(blocks_, part_up_to(middle)).program(), control_) ? last : first) = middle;
    }
    return last;
  }

  [[nodiscard]] std::optional<Diagnostic> among_blocks() const {
    const int first = subtree_.first_stage;
    const int stages = first_conflict(first, subtree_.end_stage, [&](int end) {
      return Subtree{first, end, 0, tree_.scenario_count()};
    });
    const int scenarios = first_conflict(0, tree_.scenario_count(), [&](int end) {
      return Subtree{first, stages, 0, end};
    });
    if (control_.should_stop()) return std::nullopt;
    std::vector<std::string> others;
    if (stages - first > 1) others.emplace_back("the earlier stages");
    if (scenarios > 1) others.emplace_back("the scenarios before it");
    if (others.empty()) return std::nullopt;
    return tree_.within(
        tree_.index(stages - 1, scenarios - 1),
        locate({.field = tree_.stages.empty() ? "uncertainty" : "pathway"},
               {"infeasible",
                fmt::format("It can be met alone, but not with the sizes that {} need{}.", list_of(others, "and"),
                            tree_.emission_budget ? ", within max_emissions" : ""),
                "Look for plant that has to run, or for a max below what they build."}));
  }

  const ScenarioTree& tree_;
  const Control& control_;
  System unbudgeted_;
  LinkedBlocks blocks_;
  LinkedBlocks free_;  ///< The same without the budget for emissions.
  Subtree subtree_;
};

}  // namespace

std::vector<Diagnostic> explain_first_infeasible_block(const LinkedBlocks& blocks, const Subtree& subtree,
                                                       const Control& control, Detail detail) {
  for (int stage = subtree.first_stage; stage < subtree.end_stage; ++stage) {
    for (int scenario = subtree.first_scenario; scenario < subtree.end_scenario; ++scenario) {
      const System& system = blocks.at(stage, scenario);
      if (control.should_stop() || !is_infeasible(formulate(system).program(), control, detail)) continue;
      std::vector<Diagnostic> causes = explain_infeasible(system, {}, control);
      for (Diagnostic& cause : causes)
        cause = blocks.tree().within(blocks.tree().index(stage, scenario), std::move(cause));
      return causes;
    }
  }
  return {};
}

std::vector<Diagnostic> explain_infeasible_tree(const System& system, std::span<const Outcome> settled,
                                                const Control& control) {
  return TreeDiagnosis(system, settled, control).causes();
}

std::vector<Diagnostic> explain_unbounded(const ScenarioTree& tree, const ExtensiveForm& form,
                                          std::span<const double> ray) {
  std::vector<Diagnostic> causes;
  for (const ExtensiveForm::Part& part : form.parts()) {
    causes = explain_unbounded(*part.model, ray);
    if (causes.front().field.empty()) continue;
    for (Diagnostic& cause : causes) cause = tree.within(tree.index(part.stage, part.scenario), std::move(cause));
    break;
  }
  return causes;
}

}  // namespace gridwright
