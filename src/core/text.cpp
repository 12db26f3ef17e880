#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace gridwright {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// Insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> older(right.size() + 1);
  std::vector<std::size_t> old(right.size() + 1);
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

int index_of(std::span<const std::string_view> names, std::string_view word) {
  return static_cast<int>(std::find(names.begin(), names.end(), word) - names.begin());
}

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || contains(word, " ")) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

std::string_view trim(std::string_view text) {
  static constexpr std::array<std::string_view, 6> spaces{" ", "\t", "\r", "\n", "\u00A0", "\u202F"};
  const auto plain = [](char letter) { return letter > ' ' && static_cast<unsigned char>(letter) < 0x80U; };
  if (text.empty() || (plain(text.front()) && plain(text.back()))) return text;
  for (bool cut = true; cut && !text.empty();) {
    const std::size_t before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
    cut = text.size() < before;
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string capitalised(std::string_view text) {
  std::string result(text);
  if (!result.empty() && result[0] >= 'a' && result[0] <= 'z') result[0] = static_cast<char>(result[0] - 'a' + 'A');
  return result;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t found = text.find(from); found != std::string_view::npos; found = text.find(from)) {
    result.append(text.substr(0, found)).append(to);
    text.remove_prefix(found + from.size());
  }
  return result.append(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t found = text.find(separator); found != std::string_view::npos; found = text.find(separator)) {
    parts.push_back(text.substr(0, found));
    text.remove_prefix(found + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (index > 0) result += separator;
    result += parts[index];
  }
  return result;
}

std::string list_of(const std::vector<std::string>& parts, std::string_view last_word) {
  constexpr std::ptrdiff_t shown = 24;
  if (parts.size() < 2) return join(parts, "");
  if (std::ssize(parts) > shown) {
    return fmt::format("{} {} {} more", join({parts.begin(), parts.begin() + shown}, ", "), last_word,
                       parts.size() - shown);
  }
  return fmt::format("{} {} {}", join({parts.begin(), parts.end() - 1}, ", "), last_word, parts.back());
}

std::string quote(std::string_view text) {
  std::size_t length = 100;
  if (text.size() <= length) return fmt::format("'{}'", text);
  while (length > 0 && continues_character(text[length])) --length;
  return fmt::format("'{}...'", text.substr(0, length));
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20 || code == 0x7F) {
      result += fmt::format("\\x{:02x}", code);
    } else {
      result += letter;
    }
  }
  return result;
}

std::size_t character_count(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

std::string suggest(std::string_view word, const std::vector<std::string>& choices) {
  constexpr std::size_t longest_compared = 100;
  const std::string wanted = lower(word.substr(0, longest_compared));
  const std::string* best = nullptr;
  std::size_t best_distance = std::max<std::size_t>(1, wanted.size() / 3) + 1;
  for (const std::string& choice : choices) {
    const std::string_view compared = std::string_view(choice).substr(0, longest_compared);
    // The distance is at least the difference in length.
    if (compared.size() >= wanted.size() + best_distance || wanted.size() >= compared.size() + best_distance) continue;
    const std::size_t distance = edit_distance(wanted, lower(compared));
    if (distance < best_distance) {
      best = &choice;
      best_distance = distance;
    }
  }
  if (best != nullptr) return fmt::format("Did you mean {}?", quote(*best));
  return choices.empty() ? "There is none to choose from." : fmt::format("Choose from {}.", list_of(choices, "or"));
}

}  // namespace gridwright
