#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gridwright/errors.hpp"

namespace gridwright::importers {

/// The result of an import: the texts of its files, and what the user has to be told.
struct Imported {
  std::string scenario;                  ///< For scenario.yaml.
  std::string series;                    ///< For series.csv.
  std::vector<std::string> differences;  ///< Where the result will not be that of the other program, and why.
  std::vector<Diagnostic> warnings;      ///< These name what is not carried over.
};

/// The path of the scenario that an import writes into this folder.
std::string scenario_in(const std::string& folder);

/// Runs an import and writes both of its files. Throws InputError if either exists.
Imported import_into(const std::string& folder, const std::function<Imported()>& translate);

}  // namespace gridwright::importers
