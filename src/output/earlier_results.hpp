#pragma once

#include <string>
#include <vector>

namespace gridwright {

/// The names of the files in a folder that only some commands write, and that an earlier command has left there:
/// dispatch.csv, table.csv, state.json and auction-*.csv. A name proves nothing, since a user's own file may have it,
/// so each has to agree with the folder's summary.json.
std::vector<std::string> earlier_results(const std::string& folder);

}  // namespace gridwright
