#pragma once

#include <string>
#include <string_view>

namespace gridwright::importers::pypsa {

/// Whether PyPSA itself fills in this attribute of a list of components, such as "generators", when it solves.
bool is_output(std::string_view list, std::string_view attribute);
/// Whether an attribute never takes part in an optimisation without investment periods.
bool is_descriptive(std::string_view list, std::string_view attribute);
/// Whether it is one of PyPSA's inputs that can change the optimum. Users may add columns of their own.
bool is_known(std::string_view attribute);
/// Whether a cell is empty or holds the attribute's default. `number` is its value, or NaN if it is not a number.
bool is_default(std::string_view attribute, std::string_view text, double number);

}  // namespace gridwright::importers::pypsa
