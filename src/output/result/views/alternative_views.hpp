#pragma once

#include "output/page.hpp"
#include "results/outcome.hpp"

namespace gridwright {

/// The ranges and the designs around a usable optimum. It is empty if none were looked for.
page::Chapter alternative_chapter(const Outcome& outcome, const std::string& currency);

}  // namespace gridwright
