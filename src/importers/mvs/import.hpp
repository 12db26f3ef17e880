#pragma once

#include <string>
#include <vector>

#include "gridwright/errors.hpp"

namespace gridwright::mvs {

/// The result of an import: the texts of its files, and what the user has to be told.
struct Imported {
  std::string scenario;                  ///< For scenario.yaml.
  std::string series;                    ///< For series.csv.
  std::vector<std::string> differences;  ///< Where the result will not be that of MVS, and why.
  std::vector<Diagnostic> warnings;      ///< These name what is not carried over.
};

/// With `is_exact`, the scenario gives the same linear program as MVS, including its errors. Throws InputError.
Imported import_project(const std::string& path, bool is_exact);

}  // namespace gridwright::mvs
