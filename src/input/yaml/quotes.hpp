#pragma once

#include <optional>
#include <string>
#include <string_view>

/// yaml-cpp lets a quoted scalar run to the end of the text, or over later keys to the next quote. These checks refuse
/// both with an InputError at the line of the opening quote.
namespace gridwright {

/// Checks the scalar that the parser has found at the offset `start`, if it is quoted. `parent_column` is the column of
/// its key or dash, and is absent inside brackets.
void check_quoted_scalar(std::string_view text, std::size_t start, std::optional<int> parent_column,
                         const std::string& file);

/// For text that does not parse: looks for an unclosed quote as the cause, up to the line of the parser's error.
void find_unclosed_quote(std::string_view text, int last_line, const std::string& file);

}  // namespace gridwright
