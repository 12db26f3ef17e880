#include <fmt/core.h>

#include <algorithm>

#include "input/technologies.hpp"
#include "studies/batch/batch.hpp"

namespace gridwright {

Batch run_screening(const std::string& path, const std::vector<std::string>& overrides) {
  const Screening screening = read_screening(path, overrides);
  Batch batch{.kind = Batch::Kind::lcoe,
              .name = screening.name,
              .currency = screening.currency,
              .labels = {"technology"},
              .warnings = screening.warnings};
  const auto benchmark = std::find_if(screening.entries.begin(), screening.entries.end(),
                                      [&](const Screening::Entry& entry) { return entry.name == screening.benchmark; });
  for (const auto& [name, cheapest, dearest] : screening.entries) {
    BatchRow finding{.labels = {name},
                     .figures = {{"min_cost", "Lowest", "¤/kWh", cheapest.levelised_cost()},
                                 {"max_cost", "Highest", "¤/kWh", dearest.levelised_cost()},
                                 {"min_annuity", "Annuity at the lowest", "¤/kW/a", cheapest.annuity()},
                                 {"max_annuity", "Annuity at the highest", "¤/kW/a", dearest.annuity()}}};
    if (benchmark != screening.entries.end()) {
      const double margin = benchmark->cheapest.levelised_cost() - cheapest.levelised_cost();
      finding.figures.push_back({"break_even_annuity", "Break-even annuity", "¤/kW/a",
                                 cheapest.annuity() + margin * cheapest.full_load_hours});
      batch.remark =
          fmt::format("At its break-even annuity, a technology's lowest cost equals that of {}.", benchmark->name);
    }
    batch.findings.push_back(std::move(finding));
  }
  return batch;
}

}  // namespace gridwright
