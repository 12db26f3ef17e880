#pragma once

#include <span>

#include "program/program.hpp"
#include "solve/control.hpp"
#include "solve/solution.hpp"

namespace gridwright {

/// Ways to try again when an answer does not pass.
enum class Care {
  usual,
  lean,     ///< For a short program with integers: a brief search without restarts and sub-problems, which cost it
            ///< tenfold.
  careful,  ///< Tight tolerances and no presolve.
  tight,    ///< Tight tolerances, with presolve.
  interior_point,
};

struct HighsTask {
  Care care = Care::usual;
  std::span<const double> start;  ///< A known answer of a program with integers.
};

/// What HiGHS says of the program without its exclusions, unverified. A program with integers gets no duals.
/// "Unbounded" may also mean infeasible; "stopped" also covers a failure.
Solution run_highs(const Program& program, Control& control, const HighsTask& task = {});

/// A HiGHS instance that is kept from one linear program to the next, and starts from its last basis.
std::shared_ptr<HighsInstance> make_warm_highs();

}  // namespace gridwright
