#include "gridwright/studies.hpp"

#include <algorithm>

#include "api/access.hpp"
#include "input/system.hpp"
#include "output/batch/batch_document.hpp"
#include "output/batch/batch_table.hpp"
#include "studies/batch/kinds/comparison.hpp"
#include "studies/batch/kinds/pareto.hpp"
#include "studies/batch/kinds/screening.hpp"
#include "studies/batch/kinds/sensitivity.hpp"
#include "studies/batch/runner.hpp"
#include "studies/batch/sweep/sweep.hpp"

namespace gridwright {

Study Access::study(Batch batch) { return Study(std::make_shared<const Batch>(std::move(batch))); }

bool Study::is_complete() const { return batch_->is_complete; }

bool Study::is_usable() const {
  return std::any_of(batch_->rows.begin(), batch_->rows.end(), [](const BatchRow& row) { return row.is_usable(); });
}

std::vector<Diagnostic> Study::warnings() const { return batch_->warnings; }
int Study::resumed() const { return batch_->resumed; }
std::string Study::text() const { return batch_text(*batch_); }
std::string Study::json() const { return batch_json(*batch_); }
std::string Study::csv() const { return batch_csv(*batch_); }

void Study::write(const std::string& folder) const { Access::write(*this, {folder}); }

InputFiles Access::inputs(const Study& study) {
  InputFiles files = study.batch_->files;
  for (const SharedSystem& system : study.batch_->systems) files.add(system->info.inputs);
  return files;
}

void Access::write(const Study& study, ResultFolder folder) {
  const page::Document report = document_of(*study.batch_);
  page::Document workbook = report;
  workbook.chapters.front().tables = {full_table(*study.batch_)};
  folder.inputs.add(inputs(study));
  folder.write({{"table.csv", [&] { return study.csv(); }}, {"summary.json", [&] { return study.json(); }}}, report,
               workbook, nullptr);
}

Study sweep(const Scenario& scenario, const SweepPlan& plan, const StudyOptions& options) {
  return Access::study(run_batch(*sweep_study(Access::system(scenario), plan), options));
}

Study sensitivity(const Scenario& scenario, const SensitivityPlan& plan, const StudyOptions& options) {
  return Access::study(run_batch(*sensitivity_study(Access::system(scenario), plan), options));
}

Study compare(const std::vector<Scenario>& scenarios, const StudyOptions& options) {
  std::vector<SharedSystem> systems;
  std::transform(scenarios.begin(), scenarios.end(), std::back_inserter(systems), Access::system);
  return Access::study(run_batch(*comparison_study(std::move(systems)), options));
}

Study pareto(const Scenario& scenario, const ParetoPlan& plan, const StudyOptions& options) {
  return Access::study(run_batch(*pareto_study(Access::system(scenario), plan), options));
}

Study lcoe(const std::string& path, const std::vector<std::string>& overrides) {
  return Access::study(run_batch(*screening_study(path, overrides), {}));
}

}  // namespace gridwright
