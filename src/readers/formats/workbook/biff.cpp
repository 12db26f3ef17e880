#include "readers/formats/workbook/biff.hpp"

#include <algorithm>

#include "readers/formats/workbook/compound_file.hpp"

namespace gridwright {
namespace {

constexpr unsigned continuation_record = 0x3C;

void append_utf8(std::string& text, std::uint64_t code) {
  const int further = code < 0x80 ? 0 : (code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3));
  const std::uint64_t lead = further == 0 ? 0 : (0xFF00U >> (further + 1)) & 0xFFU;
  text += static_cast<char>(lead | code >> (6 * further));
  for (int index = further - 1; index >= 0; --index) text += static_cast<char>(0x80U | (code >> (6 * index) & 0x3FU));
}

std::string utf8_of(const std::u16string& units) {
  std::string text;
  const auto is_surrogate = [&](std::size_t index, unsigned kind) { return (units[index] & 0xFC00U) == kind; };
  for (std::size_t index = 0; index < units.size(); ++index) {
    if (is_surrogate(index, 0xD800) && is_surrogate(index + 1, 0xDC00)) {
      append_utf8(text, 0x10000 + ((units[index] & 0x3FFU) << 10U | (units[index + 1] & 0x3FFU)));
      ++index;
    } else if (units[index] == 0x80) {
      text += "€";  // as in Windows-1252
    } else if (units[index] != 0) {
      append_utf8(text, is_surrogate(index, 0xD800) || is_surrogate(index, 0xDC00) ? '?' : units[index]);
    }
  }
  return text;
}

}  // namespace

unsigned BiffRecords::next() {
  const std::uint64_t length = little_endian(rest_, 2, 2);
  if (rest_.size() < 4 + length) refuse_damaged_workbook(path_);
  const auto type = static_cast<unsigned>(little_endian(rest_, 0, 2));
  record_ = rest_.substr(4, length);
  rest_.remove_prefix(4 + length);
  return type;
}

bool BiffRecords::is_continued() const { return little_endian(rest_, 0, 2) == continuation_record; }

void BiffRecords::continue_record() {
  while (record_.empty()) {
    if (!is_continued()) refuse_damaged_workbook(path_);
    next();
  }
}

std::uint64_t BiffRecords::number(std::size_t bytes) {
  continue_record();
  if (record_.size() < bytes) refuse_damaged_workbook(path_);
  const std::uint64_t value = little_endian(record_, 0, bytes);
  record_.remove_prefix(bytes);
  return value;
}

void BiffRecords::skip(std::uint64_t bytes) {
  while (bytes > 0) {
    continue_record();
    const std::size_t here = std::min<std::uint64_t>(bytes, record_.size());
    record_.remove_prefix(here);
    bytes -= here;
  }
}

std::string BiffRecords::text(std::size_t length_bytes) {
  constexpr unsigned wide = 1;
  constexpr unsigned has_phonetics = 4;
  constexpr unsigned has_styles = 8;
  const std::uint64_t length = number(length_bytes);
  std::uint64_t flags = is_unicode && has_more() ? number(1) : 0;
  std::uint64_t trailing = (flags & has_styles) != 0 ? 4 * number(2) : 0;
  trailing += (flags & has_phonetics) != 0 ? number(4) : 0;
  std::u16string units;
  while (units.size() < length) {
    // Each continuation says anew how wide the characters are.
    if (is_unicode && record_.empty()) flags = number(1);
    units += static_cast<char16_t>(number((flags & wide) != 0 ? 2 : 1));
  }
  skip(trailing);
  return utf8_of(units);
}

}  // namespace gridwright
