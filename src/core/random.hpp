#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <string_view>

namespace gridwright {

/// Seeded random numbers (SplitMix64). The standard's distributions differ between libraries, so they are not used.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// A seed from a name (FNV-1a).
  static std::uint64_t seed_of(std::string_view name) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char letter : name) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
    return hash;
  }

  /// Uniform, strictly between 0 and 1.
  double uniform() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
    return std::ldexp(static_cast<double>((bits ^ (bits >> 31U)) >> 12U) + 0.5, -52);
  }

  /// Standard normal, by the Box-Muller transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  std::uint64_t state_;
};

}  // namespace gridwright
