#pragma once

#include <string>

#include "program/program.hpp"

namespace gridwright::test {

/// The program as MPS text that does not depend on the order in which it was built: columns and rows are sorted by
/// name, and numbers have ten digits. Comments list what MPS cannot hold, such as exclusions and tie-break weights.
std::string canonical_mps(const Program& program);

}  // namespace gridwright::test
