#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "gridwright/export.hpp"

namespace gridwright {

/// One fault or warning, with where it is and what would mend it.
struct GRIDWRIGHT_API Diagnostic {
  std::string code;     ///< Stable name of the kind of fault, such as "unknown-key". Match on this, not on the message.
  std::string file;     ///< Empty if it concerns no file.
  int line = 0;         ///< From 1; 0 if it concerns no line.
  std::string field;    ///< Path of the field, such as "assets.battery.size".
  std::string message;  ///< What is wrong.
  std::string fix;      ///< A likely remedy.

  /// "file:line: field: message fix", without the parts that are absent.
  [[nodiscard]] std::string text() const;
};

/// The input cannot be used. Holds every fault that was found.
class GRIDWRIGHT_API InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Diagnostic> faults);
  [[nodiscard]] const std::vector<Diagnostic>& faults() const { return faults_; }

 private:
  std::vector<Diagnostic> faults_;
};

}  // namespace gridwright
