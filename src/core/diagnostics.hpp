#pragma once

#include <string>
#include <vector>

#include "gridwright/errors.hpp"

namespace gridwright {

/// Where something stands in the user's input.
struct Place {
  std::string file;
  int line = 0;
  std::string field;
};

/// A fault or warning that has no place yet.
struct Problem {
  std::string code;
  std::string message;
  std::string fix;
};

Diagnostic locate(const Place& place, const Problem& problem);

/// Throws InputError with this one fault.
[[noreturn]] void refuse(const Place& place, const Problem& problem);

/// Gathers faults and warnings, so that the user sees them all in one run.
class Diagnostics {
 public:
  void fault(const Place& place, const Problem& problem);
  void warn(const Place& place, const Problem& problem);
  void warn(Diagnostic warning);
  /// Takes over the faults of an error. Those without a place of their own get `place`.
  void adopt(const InputError& error, const Place& place);

  /// The count includes duplicates, so that a caller can tell whether its own part added a fault.
  [[nodiscard]] int fault_count() const { return fault_count_; }
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }
  void throw_if_faulty() const;

 private:
  std::vector<Diagnostic> faults_;
  std::vector<Diagnostic> warnings_;
  int fault_count_ = 0;
};

/// Runs `work`, and gives the faults that it throws a place if they have none.
template <class Work>
auto at(const Place& place, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    Diagnostics placed;
    placed.adopt(error, place);
    placed.throw_if_faulty();
    throw;
  }
}

}  // namespace gridwright
