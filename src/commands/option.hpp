#pragma once

#include <any>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/schema/quantity.hpp"
#include "output/json.hpp"

namespace gridwright {

enum class ValueType {
  flag,
  integer,
  text,
  file,        ///< The path of an input file.
  word,        ///< One of `words`.
  quantity,    ///< A number that is not negative, in the measure's bare unit, or a text with a unit.
  texts,       ///< A list of texts. On the command line, the flag is repeated.
  quantities,  ///< A list of quantities, or one text with commas between them.
  sizes,       ///< The path of a summary, or an object with a number for each size.
};

/// The type, range and default of an option, and the member of a struct that receives its value.
/// The functions in commands/bindings.hpp make these.
struct Binding {
  ValueType type = ValueType::text;
  Json default_value;       ///< The member's own default, in the form that `read_value` returns. Null if it has none.
  std::int64_t lowest = 0;  ///< Of an integer.
  std::optional<std::int64_t> highest;  ///< Of an integer. If it is absent, any unsigned 64-bit number is allowed.
  std::string counted;                  ///< What an integer with a limit counts, such as "points".
  Measure measure;
  std::vector<std::string> words;
  /// Writes a value from `read_value` to the member. It does nothing if `target` holds a struct of another type.
  std::function<void(std::any& target, const Json& value)> store;
};

/// How an option appears in the Python package. Each empty text is derived from the option.
struct PythonParameter {
  enum class Kind {
    keyword,
    positional,
    solver_option,  ///< A key of the `**options` that all solving functions take.
    absent,
  };

  Kind kind = Kind::keyword;
  std::string name;
  std::string hint;       ///< The type hint.
  std::string converter;  ///< A function that turns the argument into a value for the engine. See `_arguments.py`.
  std::string note;       ///< A sentence that the docstring adds to the option's help.
};

/// One option of a command. It is the only declaration of the flag, the key of a job and the Python argument.
struct Option {
  std::string name;  ///< The key in a job's `options`. The flag has hyphens in place of its underscores.
  Binding value;
  std::string placeholder;  ///< What stands for the value in `--help`.
  std::string help;         ///< Any "{}" is replaced by the default, or by the list of words.
  bool is_required = false;
  std::string needs;            ///< An option without which the command line and the service refuse this one.
  std::string excludes;         ///< An option that may not be given with this one.
  bool may_name_files = false;  ///< The value, or the file that it names, may list files that `--server` has to send.
  bool is_for_jobs = true;      ///< False if the option concerns only the caller's own machine.
  PythonParameter python;

  [[nodiscard]] std::string flag() const;
  /// The help with its default filled in.
  [[nodiscard]] std::string help_text() const;
};

/// Checks a value against an option's type and range. The result has quantities as numbers in their bare unit, and
/// lists as arrays. It is absent if the value has the wrong JSON type. Throws InputError, without a place, for a value
/// that is out of range or malformed.
std::optional<Json> read_value(const Binding& binding, const Json& given);

inline constexpr Measure seconds_measure{"a duration", "s", "min"};

/// Reads a quantity that may not be negative, such as "0.1%" or "5 min". Throws InputError.
double amount_in(const std::string& text, const Measure& measure);

}  // namespace gridwright
