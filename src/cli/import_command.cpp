#include <fmt/core.h>

#include "cli/handlers.hpp"
#include "cli/terminal.hpp"
#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "importers/mvs/import.hpp"
#include "importers/pypsa/import.hpp"

namespace gridwright::cli {

Exit run_import(const Arguments& arguments) {
  const bool is_mvs = arguments.origin == "mvs";
  if (arguments.is_exact && !is_mvs)
    refuse({.field = "--exact"},
           {"not-applicable", "This is only for MVS. A network keeps its objective anyway.", "Leave it out."});
  const importers::Imported imported = importers::import_into(arguments.out, [&] {
    return is_mvs ? importers::mvs::import_project(arguments.file, arguments.is_exact)
                  : importers::pypsa::import_network(arguments.file);
  });
  tell("warning", imported.warnings);
  for (const std::string& remark : imported.differences) tell("differs", remark);
  // The other program accepts some values that are refused here. Loading reports them, and the user can correct the
  // written file.
  const std::string scenario = importers::scenario_in(arguments.out);
  tell("warning", Scenario::load(scenario).warnings());
  print(fmt::format("Wrote {0}. Run it with: gridwright optimize {0}\n", printable(scenario)));
  return success;
}

}  // namespace gridwright::cli
