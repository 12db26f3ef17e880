#pragma once

#include <string>
#include <vector>

#include "input/system.hpp"
#include "output/page.hpp"
#include "results/outcome.hpp"

/// What the report, the workbook and the terminal say first.
namespace gridwright {

/// What to build and how it changes the bill, in sentences. Empty if there is nothing to say of either.
std::string project_text(const System& system, const Outcome& outcome);
/// The bills today and afterwards, the yearly saving, the investment and the payback. Empty without a reference.
std::vector<page::Figure> project_figures(const Outcome& outcome);

/// The whole answer, for any outcome. It begins with the project's text.
std::string answer_text(const System& system, const Outcome& outcome);
/// The project's figures, and then the other main ones.
std::vector<page::Figure> headline_figures(const System& system, const Outcome& outcome);

}  // namespace gridwright
