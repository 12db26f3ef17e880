#include "gridwright/gridwright.hpp"

#include "api/access.hpp"
#include "core/io/files.hpp"
#include "input/design.hpp"
#include "output/report.hpp"
#include "output/result/dispatch_csv.hpp"
#include "output/result/overview.hpp"
#include "output/result/result_document.hpp"
#include "output/result/summary.hpp"
#include "output/result/views/trade_views.hpp"
#include "results/round_off.hpp"
#include "studies/appraisal/appraisal.hpp"
#include "studies/planning/alternatives.hpp"
#include "studies/planning/export.hpp"
#include "studies/planning/optimize.hpp"
#include "studies/scenario_tree/linked_blocks.hpp"

namespace gridwright {
namespace {

/// The dispatch of a tree's own outcome is a mean, which no year has. One of its blocks is shown instead.
Operation shown_operation(const System& system, const Outcome& outcome) {
  if (!system.tree || !outcome.is_usable()) return {system, outcome.dispatch};
  const ScenarioTree& tree = *system.tree;
  const std::vector<Outcome>& blocks = outcome.breakdown.blocks;
  return {tree.blocks[tree.shown_block()], blocks[tree.shown_block()].dispatch, blocks.size() > 1 ? &tree : nullptr,
          &blocks};
}

}  // namespace

Scenario Scenario::load(const std::string& path, const std::vector<std::string>& overrides) {
  const ReadLog log;
  System system = load_system(path, overrides);
  system.info.inputs = log.files();
  return Scenario(std::make_shared<const System>(std::move(system)));
}

Scenario Scenario::parse(const std::string& text, const std::string& path, const std::vector<std::string>& overrides) {
  const ReadLog log;
  System system = parse_system(text, path, overrides);
  system.info.inputs = log.files();
  system.info.inputs.add(path);
  return Scenario(std::make_shared<const System>(std::move(system)));
}

Scenario Scenario::with_sizes(const std::map<std::string, double>& sizes) const {
  System system = *system_;
  settle_sizes(system, {sizes.begin(), sizes.end()});
  return Scenario(std::make_shared<const System>(std::move(system)));
}

std::vector<Diagnostic> Scenario::warnings() const { return system_->info.warnings; }
std::string Scenario::text() const { return check_text(*system_); }
std::string Scenario::json() const { return check_json(*system_); }

std::vector<std::string> Scenario::export_mps(const std::string& path) const {
  system_->info.inputs.protect_from(path, "Name another file.");
  ExportedProgram exported = export_program(*system_);
  write_file(path, exported.mps);
  return std::move(exported.notes);
}

Status Result::status() const { return outcome_->status; }
bool Result::is_usable() const { return outcome_->is_usable(); }
std::optional<double> Result::objective() const {
  return is_usable() ? std::optional(outcome_->objective) : std::nullopt;
}

std::map<std::string, double> Result::sizes() const {
  std::map<std::string, double> totals;
  for (const ChosenSize& size : outcome_->dispatch.sizes()) totals[size.name] = size.total;
  return totals;
}

std::map<std::string, double> Result::design() const {
  const Design found = design_of(*system_, *outcome_);
  return {found.begin(), found.end()};
}

Result Result::block(std::optional<int> stage, const std::optional<std::string>& scenario) const {
  if (!system_->tree || !is_usable())
    refuse({}, {"not-applicable", "This result has no stages or scenarios.", "Use the result itself."});
  const int index = system_->tree->find_block(stage, scenario);
  System system = system_->tree->blocks[index];
  system.info.inputs = system_->info.inputs;
  Outcome outcome = outcome_->breakdown.blocks[index];
  outcome.warnings = outcome_->warnings;
  outcome.requested = outcome_->requested;
  outcome.stats = outcome_->stats;
  outcome.seconds = outcome_->seconds;
  return {std::make_shared<const System>(std::move(system)), std::make_shared<const Outcome>(std::move(outcome))};
}

std::map<std::string, std::vector<double>> Result::dispatch() const {
  std::map<std::string, std::vector<double>> columns;
  for (const ResultSeries& series : shown_operation(*system_, *outcome_).dispatch.columns()) {
    std::vector<double>& column = columns[series.title()];
    for (int step = 0; step < system_->axis.steps(); ++step) column.push_back(series.values[step]);
  }
  return columns;
}

std::vector<Diagnostic> Result::warnings() const { return outcome_->warnings; }
std::vector<Diagnostic> Result::causes() const { return outcome_->causes; }
std::string Result::text() const { return is_usable() ? overview_text(*system_, *outcome_) : ""; }
std::string Result::json() const { return summary_json(*system_, *outcome_); }

std::string Result::state() const { return state_json(*system_, *outcome_); }

void Result::write(const std::string& folder) const { Access::write(*this, {folder}); }

InputFiles Access::inputs(const Scenario& scenario) { return scenario.system_->info.inputs; }

InputFiles Access::inputs(const Result& result) {
  InputFiles files = result.system_->info.inputs;
  files.add(result.outcome_->state_file);
  return files;
}

void Access::write(const Result& result, ResultFolder folder) {
  const System& system = *result.system_;
  const Outcome& outcome = *result.outcome_;
  const page::Document document = document_of(system, outcome);
  const Operation operation = shown_operation(system, outcome);
  // Without an answer, the table is written with only its heading. An earlier dispatch must not remain beside this
  // summary.
  const auto table = [&] { return outcome.is_usable() ? dispatch_csv(operation.dispatch, system.axis) : "time\n"; };
  std::map<std::string, std::function<std::string()>> files{{"dispatch.csv", table},
                                                            {"summary.json", [&] { return result.json(); }}};
  const std::vector<std::string> names = block_file_names(system);
  for (std::size_t block = 0; outcome.is_usable() && block < names.size(); ++block)
    files[names[block]] = [&, block] { return dispatch_csv(outcome.breakdown.blocks[block].dispatch, system.axis); };
  if (outcome.state) files["state.json"] = [&] { return result.state(); };
  if (const std::optional<Trading>& trading = outcome.trading) {
    for (const auto& schedule : schedule_files(system, *trading))
      files[schedule.first] = [text = schedule.second] { return text; };
    for (const auto& plan : plan_files(*trading))
      files[plan.first] = [&, dispatch = plan.second] { return dispatch_csv(*dispatch, system.axis); };
  }
  folder.inputs.add(inputs(result));
  folder.write(files, document, document, outcome.is_usable() ? &operation : nullptr);
}

Result Access::result(const Scenario& scenario, Outcome outcome) {
  std::shared_ptr<const System> shown = scenario.system_;
  if (outcome.axis) {
    System part = *shown;
    part.axis = *outcome.axis;
    // The series of the other charts span the whole horizon, not this part of it.
    part.info.charts = {.characteristics = shown->info.charts.characteristics};
    shown = std::make_shared<const System>(std::move(part));
  }
  remove_round_off(shown->axis, outcome);
  // Trading and live plans report on their own steps. They are not scaled to a year, so they need no warning.
  if (const std::optional<Diagnostic> warning = short_horizon_warning(shown->axis);
      warning && outcome.is_usable() && !outcome.trading && !outcome.state)
    outcome.warnings.push_back(*warning);
  return {std::move(shown), std::make_shared<const Outcome>(std::move(outcome))};
}

Result optimize(const Scenario& scenario, const Options& options) {
  return Access::result(scenario, optimize(*Access::system(scenario), options));
}

Result alternatives(const Scenario& scenario, const AlternativesPlan& plan, const Options& options) {
  return Access::result(scenario, find_alternatives(*Access::system(scenario), plan, options));
}

}  // namespace gridwright
