#pragma once

#include "core/diagnostics.hpp"

namespace gridwright::service {

/// Bad input with the HTTP status that says what kind. Any other InputError is 422.
class Refusal : public InputError {
 public:
  Refusal(int code, const Problem& problem, double wait = 0)
      : InputError({locate({}, problem)}), status(code), retry_seconds(wait) {}

  int status;
  double retry_seconds;
};

[[noreturn]] inline void not_found(const std::string& what) {
  throw Refusal(404, {"not-found", "There is no such " + what + "."});
}

}  // namespace gridwright::service
