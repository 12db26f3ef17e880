#pragma once

#include <algorithm>
#include <cmath>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

/// SIMD arithmetic on four segments at once. The kernels are templates that take Lanes or a double.
namespace gridwright::staged {

inline constexpr int lane_count = 4;

struct alignas(32) Lanes {
  using Vector [[gnu::vector_size(32)]] = double;
  Vector values;

  Lanes() : values{} {}
  // NOLINTNEXTLINE(google-explicit-constructor): mixes with doubles
  Lanes(double value) : values{value, value, value, value} {}
  explicit Lanes(const Vector& vector) : values(vector) {}
  // The default copy moves 16 bytes at a time through the stack, which stalls the next load and halves the speed.
  // NOLINTBEGIN(modernize-use-equals-default, bugprone-unhandled-self-assignment)
  Lanes(const Lanes& other) : values(other.values) {}
  Lanes& operator=(const Lanes& other) {
    values = other.values;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default, bugprone-unhandled-self-assignment)

  double operator[](int lane) const { return values[lane]; }
  /// Writes this lane alone, so that two threads may set different lanes.
  void set(int lane, double value) { reinterpret_cast<double*>(&values)[lane] = value; }
  void operator+=(const Lanes& other) { values += other.values; }
  void operator-=(const Lanes& other) { values -= other.values; }
};

inline Lanes operator+(const Lanes& left, const Lanes& right) { return Lanes(left.values + right.values); }
inline Lanes operator-(const Lanes& left, const Lanes& right) { return Lanes(left.values - right.values); }
inline Lanes operator*(const Lanes& left, const Lanes& right) { return Lanes(left.values * right.values); }
inline Lanes operator/(const Lanes& left, const Lanes& right) { return Lanes(left.values / right.values); }
inline Lanes operator-(const Lanes& lanes) { return Lanes(-lanes.values); }

/// left < right ? yes : no
inline Lanes if_less(const Lanes& left, const Lanes& right, const Lanes& yes, const Lanes& no) {
  return Lanes(left.values < right.values ? yes.values : no.values);
}
inline double if_less(double left, double right, double yes, double no) { return left < right ? yes : no; }

template <class Value>
Value larger(const Value& left, const Value& right) {
  return if_less(right, left, left, right);
}
template <class Value>
Value smaller(const Value& left, const Value& right) {
  return if_less(left, right, left, right);
}
template <class Value>
Value magnitude(const Value& value) {
  return larger<Value>(value, -value);
}

inline double sum_of(const Lanes& lanes) { return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]); }
inline double sum_of(double value) { return value; }
inline double largest_of(const Lanes& lanes) { return std::max({lanes[0], lanes[1], lanes[2], lanes[3]}); }
inline double largest_of(double value) { return value; }

/// An element of a scratch array, which costs nothing until it is written.
template <class Value>
union Uninitialised {
  Uninitialised() {}  // NOLINT(modernize-use-equals-default): that would be deleted
  Value value;
};

#if defined(__x86_64__)
inline bool has_avx2() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"); }

/// `flatten` inlines the whole kernel here, so only this copy of it is compiled for AVX2.
template <class Kernel>
[[gnu::target("avx2,fma"), gnu::flatten]] void run_with_avx2(const Kernel& kernel) {
  kernel();
}

/// While it exists, this thread rounds subnormal results to zero. The fill of a long chain decays to such numbers, on
/// which many processors are very slow.
class FlushToZero {
 public:
  FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON); }
  ~FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(before_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;

 private:
  unsigned before_ = _MM_GET_FLUSH_ZERO_MODE();
};
#else
inline bool has_avx2() { return false; }

template <class Kernel>
void run_with_avx2(const Kernel& kernel) {
  kernel();
}

struct [[maybe_unused]] FlushToZero {};
#endif

template <class Kernel>
void run_kernel(bool avx2, const Kernel& kernel) {
  const FlushToZero flush;
  avx2 ? run_with_avx2(kernel) : kernel();
}

}  // namespace gridwright::staged
