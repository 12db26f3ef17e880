#pragma once

#include <string>
#include <vector>

#include "input/system.hpp"
#include "model/data/dispatch.hpp"
#include "output/page.hpp"

namespace gridwright {

struct Outcome;

/// A dispatch with the system that it runs in.
struct Operation {
  const System& system;
  const Dispatch& dispatch;
  /// If it is the shown block of a tree: that tree, and the outcomes of all its blocks.
  const ScenarioTree* tree = nullptr;
  const std::vector<Outcome>* blocks = nullptr;
};

/// The content of report.html. `operation` may be null.
std::string report_html(const page::Document& document, const Operation* operation);

/// Writes results.xlsx to a path. `operation` may be null. Throws std::system_error.
void write_workbook(const std::string& path, const page::Document& document, const Operation* operation);

}  // namespace gridwright
