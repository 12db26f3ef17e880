#include "solve/solve.hpp"

#include <optional>
#include <stdexcept>
#include <string>

#include "solve/allocation.hpp"
#include "solve/mip/branch_and_bound.hpp"
#include "solve/ties/ties.hpp"
#include "solve/verify/verify.hpp"

namespace gridwright {

Solution solve(const Program& program, Control& control) {
  Solution solution = mip::branch_and_bound(program, control);
  control.standing.reset();
  if (!solution.is_usable()) return solution;
  allocate_pro_rata(program, solution, control);
  trim_free_decisions(program, solution);
  std::optional<std::string> flaw = verify::violation(program, solution.values);
  if (!flaw) flaw = verify::overlap(program, solution.values);
  if (flaw) throw std::logic_error("The answer fails verification: " + *flaw + ".");
  return solution;
}

}  // namespace gridwright
