#pragma once

#include <string>
#include <vector>

#include "input/yaml/document.hpp"
#include "model/blocks/state_variable.hpp"

namespace gridwright {

/// Measurements from which a plan starts: `time`, and `assets` with a map for each.
class StateFile {
 public:
  /// Throws InputError.
  StateFile(const std::string& path, const TimeAxis& axis);

  [[nodiscard]] int step() const { return step_; }
  /// Reads the value of each state variable that the first window needs. Throws InputError with all faults.
  State read(const std::vector<StateVariable>& figures, std::vector<Diagnostic>& warnings);

 private:
  void read_owner(const Node& owner, const std::string& path, const std::vector<StateVariable>& figures, State& state);

  Diagnostics diagnostics_;
  Node root_;
  int step_ = 0;
};

}  // namespace gridwright
