#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gridwright {

/// Reads the records of an xls workbook's stream, which Microsoft describes in [MS-XLS]. A record that is continued in
/// further ones reads as a whole. Everything here throws InputError if the stream ends too early.
class BiffRecords {
 public:
  /// The stream must outlive it.
  BiffRecords(std::string_view stream, std::string path) : rest_(stream), path_(std::move(path)) {}

  /// Moves to the next record, and gives its type.
  unsigned next();
  /// The bytes of the stream after this record.
  [[nodiscard]] std::size_t stream_left() const { return rest_.size(); }
  /// The bytes of this record that have not been read, without its continuations.
  [[nodiscard]] std::size_t record_left() const { return record_.size(); }
  [[nodiscard]] bool has_more() const { return !record_.empty() || is_continued(); }

  std::uint64_t number(std::size_t bytes);
  void skip(std::uint64_t bytes);
  /// Reads a string as UTF-8. It is preceded by its length, which takes `length_bytes` bytes.
  std::string text(std::size_t length_bytes);

  bool is_unicode = false;  ///< From Excel 97 on. Earlier strings are read as Latin-1.

 private:
  [[nodiscard]] bool is_continued() const;
  void continue_record();

  std::string_view rest_;
  std::string_view record_;
  std::string path_;
};

}  // namespace gridwright
