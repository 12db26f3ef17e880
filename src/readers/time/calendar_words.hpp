#pragma once

#include <string_view>

namespace gridwright {

/// The number of a month from the start of its name in English, German, French, Spanish, Italian or Dutch, or else 0.
int month_named(std::string_view word);

/// Whether a word is the name of a weekday, or an abbreviation of one, in a European language.
bool is_weekday(std::string_view word);

}  // namespace gridwright
