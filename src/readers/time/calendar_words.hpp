#pragma once

#include <string_view>

namespace gridwright {

/// From the start of its name in English, German, French, Spanish, Italian or Dutch; 0 if it is none.
int month_named(std::string_view word);

/// Whether a word is the name of a weekday, or an abbreviation of one, in a European language.
bool is_weekday(std::string_view word);

}  // namespace gridwright
