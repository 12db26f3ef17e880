#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace gridwright {

/// Reads an unsigned little-endian number. Bytes past the end count as 0.
inline std::uint64_t little_endian(std::string_view bytes, std::size_t position, std::size_t length) {
  std::uint64_t number = 0;
  for (std::size_t index = 0; index < length && position + index < bytes.size(); ++index)
    number |= std::uint64_t{static_cast<unsigned char>(bytes[position + index])} << (8 * index);
  return number;
}

[[noreturn]] void refuse_damaged_workbook(const std::string& path);

/// The container of an xls workbook, a small file system that Microsoft describes in [MS-CFB].
class CompoundFile {
 public:
  static bool is_one(std::string_view bytes) { return bytes.starts_with("\xD0\xCF\x11\xE0"); }
  /// The bytes must outlive it. Throws InputError, as does `stream`.
  CompoundFile(std::string_view bytes, std::string path);

  /// The content of the first stream of this name, which is in lower case.
  [[nodiscard]] std::optional<std::string> stream(std::string_view name) const;

 private:
  /// Sectors of one size, and a table that gives the successor of each.
  struct Allocation {
    std::string_view sectors;
    std::size_t sector_size;
    std::string table;
  };

  [[nodiscard]] std::string_view sector(const Allocation& allocation, std::uint64_t number) const;
  [[nodiscard]] std::string chain(const Allocation& allocation, std::uint64_t first) const;
  void read_allocation_table();

  std::string_view bytes_;
  std::string path_;
  Allocation main_;
  std::string directory_;
};

}  // namespace gridwright
