#include "components/carriers.hpp"

#include <array>
#include <string>

#include "core/text.hpp"

namespace gridwright {

std::span<const KnownCarrier> known_carriers() {
  static constexpr std::array<KnownCarrier, 5> known{{
      {carriers::electricity, "electricity electric electrical power el ac dc strom"},
      {carriers::heat, "heat heating thermal district_heat district_heating hot_water steam wärme"},
      {"gas", "gas natural_gas biogas methane"},
      {"hydrogen", "hydrogen h2"},
      {"oil", "oil diesel petrol"},
  }};
  return known;
}

std::string_view known_carrier(std::string_view written) {
  const std::string word = replace_all(lower(trim(written)), " ", "_");
  for (const KnownCarrier& carrier : known_carriers()) {
    if (is_among(word, carrier.synonyms)) return carrier.name;
  }
  return {};
}

}  // namespace gridwright
