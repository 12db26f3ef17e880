#pragma once

#include <array>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "core/io/input_files.hpp"

namespace gridwright {

struct Operation;
namespace page {
struct Document;
}

/// The folder of `--out`. It gets all files of a result or none, loses those of the result before, and keeps all
/// inputs. Its functions throw InputError for a file that is an input, and std::system_error.
struct ResultFolder {
  static constexpr std::array common_names{"summary.json", "report.html", "results.xlsx"};  ///< All results have them.

  std::string path;
  InputFiles inputs;
  std::string next_state;  ///< A file that the user has asked to get the state, even if it is an input.

  /// Checks that these files and those that all results have can be written, and writes nothing.
  void check(std::vector<std::string> names) const;
  /// Writes contents by name.
  void write(const std::map<std::string, std::string>& contents) const;
  /// The same for contents that are still to be made, with report.html and results.xlsx. `operation` may be null.
  void write(const std::map<std::string, std::function<std::string()>>& files, const page::Document& report,
             const page::Document& workbook, const Operation* operation) const;
};

}  // namespace gridwright
