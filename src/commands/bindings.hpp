#pragma once

#include <algorithm>
#include <type_traits>

#include "commands/option.hpp"

/// These functions bind an option to a member of a struct. The option's default is the member's default, so the
/// C++ interface and all others agree.
namespace gridwright::bindings {

template <class Target, class Member>
Binding member_of(Member Target::*member, ValueType type) {
  constexpr bool is_optional = std::is_same_v<Member, std::optional<double>>;
  Binding binding{.type = type};
  if constexpr (!is_optional) binding.default_value = Target{}.*member;
  binding.store = [member](std::any& target, const Json& value) {
    if (auto* own = std::any_cast<Target>(&target))
      own->*member = value.get<std::conditional_t<is_optional, double, Member>>();
  };
  return binding;
}

template <class Target>
Binding flag(bool Target::*member) {
  return member_of(member, ValueType::flag);
}

template <class Target>
Binding integer(int Target::*member, int lowest, int highest, std::string counted) {
  Binding binding = member_of(member, ValueType::integer);
  binding.lowest = lowest;
  binding.highest = highest;
  binding.counted = std::move(counted);
  return binding;
}

template <class Target>
Binding integer(std::uint64_t Target::*member) {
  return member_of(member, ValueType::integer);
}

template <class Target>
Binding text(std::string Target::*member) {
  return member_of(member, ValueType::text);
}

template <class Target>
Binding input_file(std::string Target::*member) {
  return member_of(member, ValueType::file);
}

template <class Target>
Binding texts(std::vector<std::string> Target::*member) {
  return member_of(member, ValueType::texts);
}

/// The member is a `double` or an `std::optional<double>`.
template <class Target, class Member>
Binding quantity(Member Target::*member, const Measure& measure) {
  Binding binding = member_of(member, ValueType::quantity);
  binding.measure = measure;
  return binding;
}

template <class Target>
Binding quantities(std::vector<double> Target::*member, const Measure& measure) {
  Binding binding = member_of(member, ValueType::quantities);
  binding.measure = measure;
  return binding;
}

/// `words` has one word for each value of the enum, in its order.
template <class Target, class Enum>
Binding word(Enum Target::*member, const std::vector<std::string>& words) {
  const auto store = [member, words](std::any& target, const Json& value) {
    if (auto* own = std::any_cast<Target>(&target))
      own->*member = static_cast<Enum>(std::find(words.begin(), words.end(), value.get<std::string>()) - words.begin());
  };
  return {.type = ValueType::word,
          .default_value = words.at(static_cast<std::size_t>(Target{}.*member)),
          .words = words,
          .store = store};
}

/// A path goes to the member `file`, and an object of sizes to the member `design`.
template <class Target, class Sizes>
Binding sizes(std::string Target::*file, std::optional<Sizes> Target::*design) {
  const auto store = [file, design](std::any& target, const Json& value) {
    auto* own = std::any_cast<Target>(&target);
    if (own != nullptr && value.is_string()) own->*file = value.get<std::string>();
    if (own != nullptr && value.is_object()) own->*design = value.get<Sizes>();
  };
  return {.type = ValueType::sizes, .store = store};
}

}  // namespace gridwright::bindings
