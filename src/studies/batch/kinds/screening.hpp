#pragma once

#include "studies/batch/batch_study.hpp"

namespace gridwright {

/// Gives the lowest and highest levelised cost of each technology in a file. It has rows, but no points to solve.
BatchStudyPointer screening_study(std::string path, std::vector<std::string> overrides);

}  // namespace gridwright
