#pragma once

#include "api/result_folder.hpp"
#include "gridwright/studies.hpp"

namespace gridwright {

/// Gives the library's own code access to the private parts of Scenario, Result and Study.
struct Access {
  static const std::shared_ptr<const System>& system(const Scenario& scenario) { return scenario.system_; }
  static Result result(const Scenario& scenario, Outcome outcome);
  static Study study(Batch batch);

  /// The files that the argument was made from.
  static InputFiles inputs(const Scenario& scenario);
  static InputFiles inputs(const Result& result);
  static InputFiles inputs(const Study& study);

  /// Like the public `write`, but the folder may list further inputs to protect.
  static void write(const Result& result, ResultFolder folder);
  static void write(const Study& study, ResultFolder folder);
};

}  // namespace gridwright
