#pragma once

#include <optional>
#include <string>
#include <vector>

#include "readers/time/moment.hpp"

namespace gridwright {

/// What a user can say about a file. Anything absent is worked out from the file, or refused as ambiguous.
struct ReadOptions {
  enum class Stamps { start, end };

  std::string column;
  Zone zone;                      ///< The zone of the stamps, if neither they nor the header name one.
  std::optional<Zone> file_zone;  ///< Overrules the header too.
  std::optional<Stamps> stamps;
  std::optional<DateOrder> date_order;
  char decimal = 0;
  char separator = 0;
  std::string sheet;
  std::vector<std::string> missing;  ///< Further marks of a missing value.
  bool cumulative = false;           ///< The values are a meter's running total.

  /// Sets `stamps`, `date_order`, `decimal` or `separator` from its word. Throws InputError.
  void set(std::string_view key, std::string_view word);
};

/// The words that one of those keys takes.
std::vector<std::string_view> option_words(std::string_view key);

}  // namespace gridwright
