#pragma once

#include <pybind11/pybind11.h>

#include "gridwright/options.hpp"

namespace gridwright {

/// Solves the program that `_arrays.Arrays` describes, and returns the fields of `_arrays.Answer`. It releases the GIL
/// while it solves.
pybind11::dict solve_arrays(const pybind11::object& arrays, const Options& options);

}  // namespace gridwright
