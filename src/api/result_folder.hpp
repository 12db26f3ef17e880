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

/// The folder of `--out`. Writing stores either all files of a result or none, removes the other files of the previous
/// result, and never touches an input. Its functions throw InputError if a file is an input, and std::system_error if a
/// write fails.
struct ResultFolder {
  static constexpr std::array common_names{"summary.json", "report.html", "results.xlsx"};  ///< Every result has these.

  std::string path;
  InputFiles inputs;
  std::string next_state;  ///< The file of `--next-state`. It may be overwritten even if it is an input.

  /// Checks that neither these files nor the common ones would overwrite an input. It writes nothing.
  void check(std::vector<std::string> names) const;
  /// Writes each content to the file of its name.
  void write(const std::map<std::string, std::string>& contents) const;
  /// Writes the text that each function returns, and report.html and results.xlsx. `operation` may be null.
  void write(const std::map<std::string, std::function<std::string()>>& files, const page::Document& report,
             const page::Document& workbook, const Operation* operation) const;
};

}  // namespace gridwright
