#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gridwright {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool is_letter(char letter) { return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z'); }
/// How many bytes pass the test. Blocks of a fixed length let the compiler use vector instructions.
template <class Test>
std::size_t count_bytes(std::string_view text, Test test) {
  constexpr std::size_t block = 64;
  std::size_t count = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    unsigned char in_block = 0;
    for (std::size_t at = 0; at < block; ++at) in_block += test(text[at]) ? 1 : 0;
    count += in_block;
  }
  for (const char byte : text) count += test(byte) ? 1 : 0;
  return count;
}

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// The index of a word among the names, or the number of names if it is not there.
int index_of(std::span<const std::string_view> names, std::string_view word);

/// Whether a word is one of the space-separated `words`.
bool is_among(std::string_view word, std::string_view words);

/// Removes white space from both ends, no-break spaces included.
std::string_view trim(std::string_view text);
/// Converts ASCII letters to lower case.
std::string lower(std::string_view text);
/// Converts the first letter to upper case.
std::string capitalised(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// "a, b or c", cut short when there are many.
std::string list_of(const std::vector<std::string>& parts, std::string_view last_word);

/// A user's text for a message: in quotes, and shortened if long.
std::string quote(std::string_view text);
/// Makes control characters visible, so that a user's text cannot send commands to a terminal.
std::string printable(std::string_view text);
/// The number of characters in UTF-8 text.
std::size_t character_count(std::string_view text);

/// "Did you mean 'x'?" if one of the choices is close to the word, else a list of the choices.
std::string suggest(std::string_view word, const std::vector<std::string>& choices);

}  // namespace gridwright
