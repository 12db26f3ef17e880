#pragma once

#include <map>
#include <string>

namespace gridwright {

/// While it lives, the calling thread's time is booked under its name. An inner phase interrupts an outer one.
/// Nothing is booked unless the environment has GRIDWRIGHT_PHASES, which the benchmarks set.
class Phase {
 public:
  explicit Phase(const char* name);
  ~Phase();
  Phase(const Phase&) = delete;
  Phase& operator=(const Phase&) = delete;

  /// The calling thread's, by name.
  static const std::map<std::string, double>& seconds();

 private:
  const char* outer_;
};

}  // namespace gridwright
