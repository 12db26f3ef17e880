#include "importers/imported.hpp"

#include <filesystem>

#include "core/io/files.hpp"
#include "core/io/input_files.hpp"

namespace gridwright::importers {

std::string scenario_in(const std::string& folder) { return std::filesystem::path(folder) / "scenario.yaml"; }

Imported import_into(const std::string& folder, const std::function<Imported()>& translate) {
  const std::string series = std::filesystem::path(folder) / "series.csv";
  for (const std::string& path : {scenario_in(folder), series}) refuse_existing(path, "Name another folder.");
  Imported imported = translate();
  AtomicFiles files;
  files.write(series, imported.series);
  files.write(scenario_in(folder), imported.scenario);
  files.commit();
  return imported;
}

}  // namespace gridwright::importers
