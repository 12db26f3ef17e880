#pragma once

#include <map>
#include <string>

namespace gridwright::importers::pypsa {

/// In ohm per km.
struct LineType {
  double r_per_length = 0;
  double x_per_length = 0;
};

/// In PyPSA's units: MVA, degrees for the phase shift, and otherwise percent.
struct TransformerType {
  double s_nom = 0;
  double vsc = 0;
  double vscr = 0;
  double phase_shift = 0;
  double tap_step = 0;
  double tap_neutral = 0;
};

/// The types that PyPSA knows by name, and so leaves out of an export.
struct StandardTypes {
  StandardTypes();

  std::map<std::string, LineType> lines;
  std::map<std::string, TransformerType> transformers;
};

}  // namespace gridwright::importers::pypsa
