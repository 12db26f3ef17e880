#include "core/phases.hpp"

#include <chrono>
#include <cstdlib>
#include <utility>

namespace gridwright {
namespace {

using Clock = std::chrono::steady_clock;

thread_local std::map<std::string, double> booked;

/// Returns the phase that ends.
const char* switch_to(const char* name) {
  static const bool is_wanted = std::getenv("GRIDWRIGHT_PHASES") != nullptr;
  thread_local const char* current = nullptr;
  thread_local Clock::time_point since;
  if (!is_wanted) return nullptr;
  const Clock::time_point now = Clock::now();
  if (current != nullptr) booked[current] += std::chrono::duration<double>(now - since).count();
  since = now;
  return std::exchange(current, name);
}

}  // namespace

Phase::Phase(const char* name) : outer_(switch_to(name)) {}
Phase::~Phase() { switch_to(outer_); }
const std::map<std::string, double>& Phase::seconds() { return booked; }

}  // namespace gridwright
