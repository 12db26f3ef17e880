#pragma once

#include <string>
#include <vector>

#include "core/schema/fields.hpp"
#include "finance/appraisal.hpp"
#include "gridwright/errors.hpp"

namespace gridwright {

/// Technologies to be screened by their levelised cost.
struct Screening {
  struct Entry {
    std::string name;
    Technology cheapest;  ///< With each value at the end of its range that lowers the cost.
    Technology dearest;
  };

  std::string name;
  std::string currency;
  std::string benchmark;  ///< The name of an entry, or empty.
  std::vector<Entry> entries;
  std::vector<Diagnostic> warnings;
};

/// The keys of a file of technologies.
const Section& screening_section();

/// Throws InputError with all faults.
Screening read_screening(const std::string& path, const std::vector<std::string>& overrides);

}  // namespace gridwright
