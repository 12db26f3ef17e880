#pragma once

#include <string>

namespace gridwright {

/// The text of a file in UTF-8.
struct DecodedText {
  std::string text;
  bool is_assumed = false;  ///< Some bytes were not Unicode, so their encoding was assumed.
};

/// A text file's bytes as UTF-8 with "\n" line ends. Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark;
/// anything else is read as Windows-1252. Throws InputError for a file that is not text.
DecodedText decode_text(std::string bytes, const std::string& path);

}  // namespace gridwright
