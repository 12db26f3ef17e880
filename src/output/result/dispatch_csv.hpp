#pragma once

#include <string>
#include <string_view>

#include "core/time/time_axis.hpp"
#include "model/data/dispatch.hpp"

namespace gridwright {

/// A user's text as a CSV field that no spreadsheet takes for a formula.
std::string csv_text(std::string_view text);

/// The content of dispatch.csv.
std::string dispatch_csv(const Dispatch& dispatch, const TimeAxis& axis);

}  // namespace gridwright
