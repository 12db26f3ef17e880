#include <fmt/core.h>

#include <filesystem>

#include "cli/handlers.hpp"
#include "cli/terminal.hpp"
#include "core/io/files.hpp"
#include "core/io/input_files.hpp"
#include "core/text.hpp"
#include "importers/mvs/import.hpp"

namespace gridwright::cli {

Exit run_import(const Arguments& arguments) {
  const std::string scenario = std::filesystem::path(arguments.out) / "scenario.yaml";
  const std::string series = std::filesystem::path(arguments.out) / "series.csv";
  for (const std::string& path : {scenario, series}) refuse_existing(path, "Name another folder.");
  const mvs::Imported imported = mvs::import_project(arguments.file, arguments.is_exact);
  AtomicFiles files;
  files.write(series, imported.series);
  files.write(scenario, imported.scenario);
  files.commit();
  tell("warning", imported.warnings);
  for (const std::string& remark : imported.differences) tell("differs", remark);
  // MVS accepts some values that are refused here. Loading reports them, and the user can correct the written file.
  tell("warning", Scenario::load(scenario).warnings());
  print(fmt::format("Wrote {0}. Run it with: gridwright optimize {0}\n", printable(scenario)));
  return success;
}

}  // namespace gridwright::cli
