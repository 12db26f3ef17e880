#pragma once

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// All that the report and the workbook show of an outcome, except its dispatch.
page::Document document_of(const System& system, const Outcome& outcome);

/// A scenario as it was read, with its base and overrides applied.
page::Table input_table(const System& system);

}  // namespace gridwright
