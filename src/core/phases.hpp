#pragma once

#include <map>
#include <string>

namespace gridwright {

/// A scoped timer. While it exists, the calling thread's time is added to the phase of this name. An inner phase pauses
/// an outer one. Nothing is timed unless the environment has GRIDWRIGHT_PHASES, which the benchmarks set.
class Phase {
 public:
  explicit Phase(const char* name);
  ~Phase();
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;

  /// The calling thread's seconds in each phase.
  static const std::map<std::string, double>& seconds();

 private:
  const char* outer_;
};

}  // namespace gridwright
