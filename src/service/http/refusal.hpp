#pragma once

#include "core/diagnostics.hpp"

namespace gridwright::service {

/// An InputError with its own HTTP status. Any other InputError is answered with 422.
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
