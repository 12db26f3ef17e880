#pragma once

#include <string>
#include <vector>

#include "input/system.hpp"
#include "model/model.hpp"

namespace gridwright {

/// A system's assets and buses as a model, without its limits on sums. `earlier` is as in Brief.
Model formulate_assets(const System& system, const Dispatch* earlier = nullptr);
/// The same for one window.
Model formulate_assets(const System& system, Window window, const Dispatch* earlier = nullptr);
/// The same with all limits.
Model formulate(const System& system, const Dispatch* earlier = nullptr);

Model formulate(const System& system, Window window);

struct ExportedProgram {
  std::string mps;
  std::vector<std::string> notes;  ///< What the file leaves out.
};

/// The program that `optimize` starts from.
ExportedProgram export_program(const System& system);

}  // namespace gridwright
