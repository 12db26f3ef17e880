#include "input/yaml/quotes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool is_one_of(char letter, std::string_view letters) { return letters.find(letter) != nowhere; }

/// The offset of the quote that closes the one at `opening`, or `nowhere`.
std::size_t closing_quote(std::string_view text, std::size_t opening) {
  const char mark = text[opening];
  for (std::size_t at = opening + 1; at < text.size(); ++at) {
    const bool is_escape = mark == '"' ? text[at] == '\\' : text.substr(at, 2) == "''";
    if (is_escape) {
      ++at;
    } else if (text[at] == mark) {
      return at;
    }
  }
  return nowhere;
}

/// Whether a line, without its indentation, begins like a key or an item of a list.
bool begins_entry(std::string_view line) {
  if (line.starts_with("- ")) return true;
  if (line.starts_with('{')) line = trim(line.substr(1));
  if (line.empty() || line.front() == '#') return false;
  if (is_one_of(line.front(), "\"'")) {
    const std::size_t closing = closing_quote(line, 0);
    return closing != nowhere && trim(line.substr(closing + 1)).starts_with(':');
  }
  const std::size_t colon = line.ends_with(':') ? std::min(line.find(": "), line.size() - 1) : line.find(": ");
  return colon != nowhere && line.substr(0, colon).find_first_of(",\"#") == nowhere;
}

/// The offset of the first line between two quotes that looks like YAML structure and not like text, or `nowhere`. YAML
/// indents the later lines of a text deeper than its key. Inside brackets, an entry follows a comma or a bracket.
std::size_t swallowed_line(std::string_view text, std::size_t opening, std::size_t closing,
                           std::optional<int> parent_column) {
  const std::string_view quoted = text.substr(0, closing);
  bool follows_entry = false;
  for (std::size_t start = opening, end = quoted.find('\n', start); end != nowhere; end = quoted.find('\n', start)) {
    const std::string_view before = quoted.substr(start, end - start);
    if (const std::string_view content = trim(before.substr(0, before.find(" #"))); !content.empty())
      follows_entry = is_one_of(content.back(), ",[]{}");
    start = end + 1;
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    const bool is_outside =
        parent_column ? static_cast<int>(line.find_first_not_of(' ')) <= *parent_column : follows_entry;
    if (is_outside && begins_entry(trim(line))) return start;
  }
  return nowhere;
}

/// Returns the offset of the closing quote.
std::size_t check_quote(std::string_view text, std::size_t opening, std::optional<int> parent_column,
                        const std::string& file) {
  const auto line_at = [&](std::size_t offset) {
    return 1 + static_cast<int>(std::count(text.begin(), text.begin() + offset, '\n'));
  };
  const auto refuse_quote = [&](const std::string& fault, const std::string& advice) {
    const std::string_view rest = trim(text.substr(opening + 1, text.find('\n', opening) - opening - 1));
    refuse({file, line_at(opening)}, {"syntax", fmt::format("The quote before {} {}.", quote(rest), fault),
                                      fmt::format("Add a {} where the text ends.{}", text[opening], advice)});
  };
  const std::size_t closing = closing_quote(text, opening);
  if (closing == nowhere) refuse_quote("is never closed", "");
  if (const std::size_t swallowed = swallowed_line(text, opening, closing, parent_column); swallowed != nowhere) {
    refuse_quote(fmt::format("is not closed until line {}, which makes line {} a part of the text", line_at(closing),
                             line_at(swallowed)),
                 parent_column ? " If it does go on, indent its further lines." : " Keep it on one line.");
  }
  return closing;
}

}  // namespace

void check_quoted_scalar(std::string_view text, std::size_t start, std::optional<int> parent_column,
                         const std::string& file) {
  // An anchor, a tag and comments may stand before the value.
  while (start < text.size() && is_one_of(text[start], "&!#"))
    start = text.find_first_not_of(" \t\r\n", text.find_first_of(text[start] == '#' ? "\n" : " \t\r\n", start));
  if (start < text.size() && is_one_of(text[start], "\"'")) check_quote(text, start, parent_column, file);
}

void find_unclosed_quote(std::string_view text, int last_line, const std::string& file) {
  int line = 1;
  int brackets = 0;
  std::size_t line_start = 0;
  int column = -1;           // of the line's first key
  bool awaits_value = true;  // A quote opens a scalar only where a value begins.
  for (std::size_t at = 0; at < text.size() && line <= last_line; ++at) {
    const char letter = text[at];
    if (letter == '\n') {
      ++line;
      line_start = at + 1;
      column = -1;
      awaits_value = true;
    } else if (letter == '#' && (at == line_start || text[at - 1] == ' ')) {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (!is_one_of(letter, " \t\r") && (letter != '-' || column >= 0)) {
      if (column < 0) column = static_cast<int>(at - line_start);
      if (awaits_value && is_one_of(letter, "\"'")) {
        const std::size_t closing = check_quote(text, at, brackets > 0 ? std::nullopt : std::optional(column), file);
        line += static_cast<int>(std::count(text.begin() + at, text.begin() + closing, '\n'));
        at = closing;
      }
      if (awaits_value && is_one_of(letter, "[{")) ++brackets;
      if (brackets > 0 && is_one_of(letter, "]}")) --brackets;
      awaits_value = letter == ':' || (brackets > 0 && is_one_of(letter, ",[{"));
    }
  }
}

}  // namespace gridwright
