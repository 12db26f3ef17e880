#pragma once

#include <span>
#include <string_view>

/// A bus's carrier is free text. These are the usual names, by which an asset on the wrong bus can be noticed.
namespace gridwright {

namespace carriers {
inline constexpr std::string_view electricity = "electricity";
inline constexpr std::string_view heat = "heat";
}  // namespace carriers

struct KnownCarrier {
  std::string_view name;
  std::string_view synonyms;  ///< In lower case, with spaces between.
};

std::span<const KnownCarrier> known_carriers();
/// The name of the known carrier that a text stands for. It is empty if there is none.
std::string_view known_carrier(std::string_view written);

/// The carrier that an asset type needs on the bus that one of its keys names.
struct CarrierNeed {
  std::string_view key;
  std::string_view carrier;
};

}  // namespace gridwright
