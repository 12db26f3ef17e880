#pragma once

#include <type_traits>
#include <utility>

namespace gridwright {

/// Gives a variable a value until the end of the scope.
template <class Value>
class Assigned {
 public:
  Assigned(Value& variable, std::type_identity_t<Value> value)
      : variable_(variable), before_(std::exchange(variable, std::move(value))) {}
  ~Assigned() { variable_ = std::move(before_); }
  Assigned(const Assigned&) = delete;
  Assigned& operator=(const Assigned&) = delete;

 private:
  Value& variable_;
  Value before_;
};

}  // namespace gridwright
