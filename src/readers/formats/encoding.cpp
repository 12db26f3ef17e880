#include "readers/formats/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <optional>
#include <span>
#include <string_view>
#include <system_error>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

using namespace std::string_view_literals;

class Converter {
 public:
  explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1)
      throw std::system_error(errno, std::generic_category(), encoding);
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Appends the valid beginning of the input to `text`, and removes it from the input.
  void convert(std::span<char>& input, std::string& text) {
    std::array<char, 4096> block;
    for (bool more = true; more;) {
      char* from = input.data();
      char* to = block.data();
      std::size_t unread = input.size();
      std::size_t room = block.size();
      more = iconv(handle_, &from, &unread, &to, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
      text.append(block.data(), to);
      input = input.last(unread);
    }
  }

 private:
  iconv_t handle_;
};

/// Detects UTF-16 or UTF-32 from a byte-order mark, or from zero bytes beside ASCII letters.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 400);
  std::size_t even = 0;
  std::size_t odd = 0;
  for (std::size_t index = 0; index < head.size(); ++index)
    (index % 2 == 0 ? even : odd) += head[index] == '\0' ? 1 : 0;
  if (4 * std::max(even, odd) <= head.size()) return nullptr;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

/// Invalid bytes are converted one by one, so that a file which mixes UTF-8 and Windows-1252 is read correctly.
std::optional<DecodedText> as_utf8(std::string bytes) {
  const char* wide = wide_encoding(bytes);
  if (wide == nullptr && count_bytes(bytes, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; }) == 0)
    return DecodedText{std::move(bytes)};
  Converter unicode(wide != nullptr ? wide : "UTF-8");
  std::optional<Converter> windows;
  DecodedText decoded;
  decoded.text.reserve(bytes.size() + bytes.size() / 8);
  std::span<char> rest(bytes);
  for (unicode.convert(rest, decoded.text); !rest.empty(); unicode.convert(rest, decoded.text)) {
    if (wide != nullptr) return std::nullopt;
    if (!windows) windows.emplace("WINDOWS-1252");
    std::span<char> byte = rest.first(1);
    windows->convert(byte, decoded.text);
    if (!byte.empty()) decoded.text += '?';
    decoded.is_assumed = true;
    rest = rest.subspan(1);
  }
  return decoded;
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    // Writing "\r\n" through a Windows text stream produces "\r\r\n".
    const std::string_view next = std::string_view(text).substr(index + 1, 2);
    if (text[index] == '\r' && (next.starts_with('\n') || next == "\r\n")) continue;
    text[kept++] = text[index] == '\r' ? '\n' : text[index];
  }
  text.resize(kept);
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::string& path) {
  std::optional<DecodedText> decoded = as_utf8(std::move(bytes));
  // Old programs pad cells and files with zeros, or close a file with Ctrl-Z. Other control codes mean that it is
  // binary.
  const auto is_binary = [](char byte) { return byte > 0 && byte < '\t'; };
  if (!decoded || count_bytes(decoded->text, is_binary) > decoded->text.size() / 200) {
    refuse({path}, {"not-text", "This is not a text file, or it is damaged.", "Save it again as text in UTF-8."});
  }
  std::string& text = decoded->text;
  if (text.find('\0') != std::string::npos || text.find('\x1A') != std::string::npos)
    std::erase_if(text, [](char byte) { return byte == '\0' || byte == '\x1A'; });
  while (text.starts_with("\uFEFF")) text.erase(0, 3);
  unify_line_ends(text);
  return std::move(*decoded);
}

}  // namespace gridwright
