#pragma once

#include <string>
#include <string_view>

#include "core/time/time_axis.hpp"
#include "model/data/dispatch.hpp"

namespace gridwright {

struct System;

/// A user's text as a CSV field that no spreadsheet takes for a formula.
std::string csv_text(std::string_view text);

/// The content of dispatch.csv.
std::string dispatch_csv(const Dispatch& dispatch, const TimeAxis& axis);

/// The files that hold the dispatch of each block of a tree. There are none if it has only one.
std::vector<std::string> block_file_names(const System& system);
/// A user's name as a part of a file's name.
std::string file_name_part(const std::string& name);

}  // namespace gridwright
