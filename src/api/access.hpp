#pragma once

#include "api/result_folder.hpp"
#include "gridwright/studies.hpp"

namespace gridwright {

/// The way into the public classes for the functions that make and take them.
struct Access {
  static const std::shared_ptr<const System>& system(const Scenario& scenario) { return scenario.system_; }
  static Result result(const Scenario& scenario, Outcome outcome);
  static Study study(Batch batch);

  /// The files that each was made from.
  static InputFiles inputs(const Scenario& scenario);
  static InputFiles inputs(const Result& result);
  static InputFiles inputs(const Study& study);

  /// As their own `write`, for a folder that knows of further inputs.
  static void write(const Result& result, ResultFolder folder);
  static void write(const Study& study, ResultFolder folder);
};

}  // namespace gridwright
