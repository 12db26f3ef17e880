#pragma once

#include <string>
#include <vector>

#include "system/energy_system.hpp"

namespace gridwright {

struct ExportedProgram {
  std::string mps;
  std::vector<std::string> notes;  ///< What the file leaves out.
};

/// The program that `optimize` starts from.
ExportedProgram export_program(const EnergySystem& system);

}  // namespace gridwright
