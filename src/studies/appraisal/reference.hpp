#pragma once

#include <optional>

#include "input/system.hpp"
#include "results/outcome.hpp"
#include "solve/control.hpp"

namespace gridwright {

/// The system against which savings are measured: the scenario's own reference, or the system with nothing added.
System reference_of(const System& system);

/// Solves the reference case so that a stop or a time limit in the main search does not lose it. The system and the
/// control have to outlive it.
class ReferenceCase {
 public:
  ReferenceCase(const System& system, Control& control) : system_(system), control_(control) {}

  /// Finds a first answer, if the reference may be needed. Call it before a long search.
  void prepare();
  /// The best answer. It takes at most half the work of the main solve, or about a second if that is more.
  Outcome solve();

 private:
  Outcome run(Control own, long work);

  const System& system_;
  Control& control_;
  Outcome first_;
  long spent_ = 0;
};

}  // namespace gridwright
