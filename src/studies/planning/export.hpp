#pragma once

#include <string>
#include <vector>

#include "input/system.hpp"

namespace gridwright {

struct ExportedProgram {
  std::string mps;
  std::vector<std::string> notes;  ///< What the file leaves out.
};

/// The program that `optimize` starts from.
ExportedProgram export_program(const System& system);

}  // namespace gridwright
